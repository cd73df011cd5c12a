import { notImplemented, SqlError } from '../errors/sql-error.ts';

/** Functions of Spark's that call into a JVM or into Python workers. */
const NEEDING_OTHER_RUNTIMES = new Set([
  'from_protobuf',
  'java_method',
  'python_worker_logs',
  'reflect',
  'to_protobuf',
  'try_reflect',
]);

/** Spark 4.1 has these turned off. */
const GEOSPATIAL = new Set(['st_asbinary', 'st_geogfromwkb', 'st_geomfromwkb', 'st_setsrid', 'st_srid']);

/** The error for a call of a function that Spark has by this name, in lower case, and that we do not run. */
export function unavailableFunction(name: string): SqlError | undefined {
  if (NEEDING_OTHER_RUNTIMES.has(name)) return notImplemented(`the function ${name}`);
  if (!GEOSPATIAL.has(name)) return undefined;
  return new SqlError(
    'UNSUPPORTED_FEATURE.GEOSPATIAL_DISABLED',
    `Geospatial functions such as \`${name}\` are turned off.`,
  );
}
