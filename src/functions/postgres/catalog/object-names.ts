import type { ErrorClass } from '../../../errors/error-classes.ts';
import { SqlError } from '../../../errors/sql-error.ts';
import { formatType, parseTypeName } from './builtin-types.ts';
import { byOid } from './catalog-function.ts';
import { parsePostgresName, quotePostgresName } from './identifiers.ts';
import type { SystemCatalog } from './system-catalog.ts';

interface ObjectClass {
  readonly table: string;
  readonly nameColumn: string;
  readonly schemaColumn?: string;
  readonly noun: string;
  readonly missing: ErrorClass;
}

const FUNCTIONS: ObjectClass = {
  table: 'pg_proc',
  nameColumn: 'proname',
  schemaColumn: 'pronamespace',
  noun: 'function',
  missing: 'UNRESOLVED_ROUTINE',
};

/** By the type that stands for an object of the class. */
const CLASSES = {
  regclass: {
    table: 'pg_class',
    nameColumn: 'relname',
    schemaColumn: 'relnamespace',
    noun: 'table or view',
    missing: 'TABLE_OR_VIEW_NOT_FOUND',
  },
  regtype: {
    table: 'pg_type',
    nameColumn: 'typname',
    schemaColumn: 'typnamespace',
    noun: 'type',
    missing: 'UNDEFINED_OBJECT',
  },
  regproc: FUNCTIONS,
  regprocedure: FUNCTIONS,
  regnamespace: { table: 'pg_namespace', nameColumn: 'nspname', noun: 'schema', missing: 'SCHEMA_NOT_FOUND' },
  regrole: { table: 'pg_authid', nameColumn: 'rolname', noun: 'role', missing: 'UNDEFINED_OBJECT' },
} satisfies Record<string, ObjectClass>;

export type ReferenceType = keyof typeof CLASSES;

export const REFERENCE_TYPES = Object.keys(CLASSES) as ReferenceType[];

export interface NamedObject {
  readonly oid: number;
  readonly schema?: string;
  readonly name: string;
  /** Its name alone finds it. */
  readonly isVisible: boolean;
  /** For a function. */
  readonly argumentTypes?: readonly number[];
}

/** All the objects of one class. Plain data. */
export interface ObjectNames {
  readonly type: ReferenceType;
  readonly objects: ReadonlyMap<number, NamedObject>;
  /** By `nameKey`. A visible object is here both with its schema and without. */
  readonly oids: ReadonlyMap<string, number>;
}

export function objectNames(system: SystemCatalog, type: ReferenceType): ObjectNames {
  const { table, nameColumn, schemaColumn }: ObjectClass = CLASSES[type];
  const schemas = byOid(system.rows('pg_namespace'), (row) => row.nspname as string);
  const listed = system.rows(table).map((row) => ({
    oid: row.oid as number,
    schema: schemaColumn && schemas.get(row[schemaColumn] as number),
    name: row[nameColumn] as string,
    argumentTypes: row.proargtypes as number[] | undefined,
  }));
  const oids = new Map(listed.map(({ oid, schema, name }) => [nameKey(name, schema), oid]));
  for (const visible of system.searchPath.toReversed()) {
    for (const { oid, schema, name } of listed) if (schema === visible) oids.set(nameKey(name), oid);
  }
  const objects = listed.map((object) => ({ ...object, isVisible: oids.get(nameKey(object.name)) === object.oid }));
  return { type, objects: new Map(objects.map((object) => [object.oid, object])), oids };
}

/** Reads a name as it would be written in SQL. */
export function findOid({ type, oids }: ObjectNames, text: string): number | undefined {
  if (type === 'regtype') return parseTypeName(text);
  const [name, schema] = parsePostgresName(text, type === 'regprocedure').reverse();
  return oids.get(nameKey(name, schema));
}

/** Takes an OID, the digits of one, or a name. */
export function requireOid(names: ObjectNames, reference: string | number): number {
  if (typeof reference !== 'string' || /^\d+$/.test(reference)) return Number(reference);
  const oid = reference === '-' ? 0 : findOid(names, reference);
  if (oid !== undefined) return oid;
  const { missing, noun } = CLASSES[names.type];
  throw new SqlError(missing, `There is no ${noun} named ${reference}.`);
}

/** The shortest name that finds the object. An OID that names nothing is shown as a number. */
export function nameOfOid({ type, objects }: ObjectNames, oid: number): string {
  const object = objects.get(oid);
  if (object === undefined) return oid === 0 ? '-' : String(oid);
  if (type === 'regtype') return formatType(oid);
  const { schema, name, isVisible, argumentTypes = [] } = object;
  const written = (isVisible || schema === undefined ? [name] : [schema, name]).map(quotePostgresName).join('.');
  return type === 'regprocedure' ? `${written}(${argumentTypes.map((each) => formatType(each)).join(',')})` : written;
}

/** Names are found in any case, as the engine finds them. */
function nameKey(name: string, schema = ''): string {
  return `${schema.replace(/^pg_temp_\d+$/, 'pg_temp')}.${name}`.toLowerCase();
}
