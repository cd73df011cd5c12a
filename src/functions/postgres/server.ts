import { notImplemented } from '../../errors/sql-error.ts';
import { literal } from '../../plan/build.ts';
import { DOUBLE, STRING } from '../../types/data-type.ts';
import { NAME, tagged } from '../../types/postgres/named-types.ts';
import { POSTGRES_VERSION } from '../../types/postgres/version.ts';
import { type ScalarFunction, scalar } from '../definition.ts';
import { repeated } from '../parameters.ts';
import { systemOf } from './catalog/catalog-function.ts';

/** Functions of Postgres's that we lack. Spark has the first five, with another meaning. */
const NOT_IMPLEMENTED = `
  bit_count date_add factorial to_number xpath array_fill array_positions array_replace currval gcd json_strip_nulls
  json_to_record json_to_recordset jsonb_path_exists jsonb_path_query jsonb_pretty jsonb_set jsonb_strip_nulls
  jsonb_to_record jsonb_to_recordset lcm nextval normalize overlaps pg_sleep pg_typeof to_tsquery to_tsvector`
  .trim()
  .split(/\s+/);

export const SERVER_FUNCTIONS: readonly ScalarFunction[] = [
  scalar({
    name: 'version',
    parameters: {},
    // Clients look for the number after the first word.
    rewrite: () => literal(`PostgreSQL ${POSTGRES_VERSION} (Firesteel) on Node.js, 64-bit`, STRING),
  }),
  scalar({
    name: 'current_database',
    parameters: {},
    rewrite: (call) => literal(systemOf(call).session.databaseName, NAME),
  }),
  scalar({ name: 'current_schema', parameters: {}, rewrite: ({ env }) => literal(env.database, NAME) }),
  scalar({ name: 'random', parameters: {}, returns: DOUBLE, volatile: true, run: Math.random }),
  scalar({
    name: 'gen_random_uuid',
    parameters: {},
    returns: tagged(STRING, 'uuid'),
    volatile: true,
    run: () => crypto.randomUUID(),
  }),
  ...NOT_IMPLEMENTED.map((name) =>
    scalar({
      name,
      parameters: { values: repeated('any') },
      rewrite: () => {
        throw notImplemented(`Postgres's function ${name}`);
      },
    }),
  ),
];
