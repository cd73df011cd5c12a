import { BOOLEAN, STRING } from '../../../types/data-type.ts';
import { OID } from '../../../types/postgres/named-types.ts';
import type { Value } from '../../../types/value.ts';
import { type ScalarFunction, scalar } from '../../definition.ts';
import { optional, repeated } from '../../parameters.ts';
import { catalogFunction } from './catalog-function.ts';
import { quotePostgresName } from './identifiers.ts';
import { type ObjectNames, objectNames, requireOid } from './object-names.ts';
import type { SystemCatalog } from './system-catalog.ts';

type Reference = string | number;

interface Grants {
  readonly names: ObjectNames;
  /** Each is the OID of a relation and a privilege. */
  readonly granted: ReadonlySet<string>;
}

/** Every user may do all that the server can. Each function may be given a user before its other arguments. */
export const PRIVILEGE_FUNCTIONS: readonly ScalarFunction[] = [
  catalogFunction({
    name: 'has_table_privilege',
    aliases: ['has_any_column_privilege'],
    parameters: { arguments: repeated('any', 2) },
    returns: BOOLEAN,
    gather: grantsOf,
    answer: (grants, ...args: Reference[]) => isGranted(grants, args[args.length - 2], args[args.length - 1]),
  }),
  catalogFunction({
    name: 'has_column_privilege',
    parameters: { arguments: repeated('any', 3) },
    returns: BOOLEAN,
    gather: grantsOf,
    answer: (grants, ...args: Reference[]) => isGranted(grants, args[args.length - 3], args[args.length - 1]),
  }),
  catalogFunction({
    name: 'has_schema_privilege',
    parameters: { arguments: repeated('any', 2) },
    returns: BOOLEAN,
    gather: (system) => objectNames(system, 'regnamespace'),
    answer: (names, ...args: Reference[]) => {
      const schema = args[args.length - 2];
      return (
        names.objects.has(requireOid(names, typeof schema === 'string' ? quotePostgresName(schema) : schema)) || null
      );
    },
  }),
  scalar({
    name: 'has_database_privilege',
    aliases: [
      'has_function_privilege',
      'has_language_privilege',
      'has_tablespace_privilege',
      'has_type_privilege',
      'pg_has_role',
    ],
    parameters: { first: 'any', second: 'any', privilege: optional(STRING) },
    returns: BOOLEAN,
    run: () => true,
  }),
  // There are no sequences, servers or wrappers, and Postgres gives NULL for an OID that names none.
  scalar({
    name: 'has_sequence_privilege',
    aliases: ['has_server_privilege', 'has_foreign_data_wrapper_privilege'],
    parameters: { first: 'any', second: 'any', privilege: optional(STRING) },
    returns: BOOLEAN,
    run: () => null,
  }),
  scalar({ name: 'pg_relation_is_publishable', parameters: { table: OID }, returns: BOOLEAN, run: () => false }),
];

function grantsOf(system: SystemCatalog): Grants {
  const names = objectNames(system, 'regclass');
  const granted = system.rows('table_privileges').map((row) => {
    const name = [row.table_schema, row.table_name].map((part) => quotePostgresName(part as string)).join('.');
    return `${requireOid(names, name)} ${row.privilege_type}`;
  });
  return { names, granted: new Set(granted) };
}

/** Whether any in the list of privileges is held. */
function isGranted({ names, granted }: Grants, table: Reference, privileges: Reference): Value {
  const oid = requireOid(names, table);
  if (!names.objects.has(oid)) return null;
  return String(privileges)
    .split(',')
    .some((privilege) => granted.has(`${oid} ${privilege.trim().toUpperCase()}`));
}
