import { BOOLEAN, INT, STRING } from '../../../types/data-type.ts';
import { OID } from '../../../types/postgres/named-types.ts';
import { type ScalarFunction, scalar } from '../../definition.ts';
import { optional, repeated } from '../../parameters.ts';
import { formatType } from './builtin-types.ts';
import { byOid, catalogFunction } from './catalog-function.ts';
import { quotePostgresName } from './identifiers.ts';
import { objectNames, requireOid } from './object-names.ts';
import type { SystemCatalog, SystemRow } from './system-catalog.ts';

const ROUTINE_TEXTS: Readonly<Record<string, (routine: SystemRow) => string>> = {
  pg_get_function_arguments: (routine) => parameterList(routine, 'i'),
  pg_get_function_identity_arguments: (routine) => parameterList(routine, 'i'),
  pg_get_function_result: resultText,
  pg_get_functiondef: routineDefinition,
};

/** The comments and the definitions of objects. */
export const DEFINITION_FUNCTIONS: readonly ScalarFunction[] = [
  catalogFunction({
    name: 'obj_description',
    aliases: ['shobj_description'],
    parameters: { object: OID, catalog: optional(STRING) },
    returns: STRING,
    gather: (system) => ({ comments: commentsOf(system), tables: objectNames(system, 'regclass').objects }),
    answer: ({ comments, tables }, oid: number, catalog?: string) => {
      const comment = comments.get(`${oid} 0`);
      const isWanted = catalog === undefined || tables.get(comment?.classoid as number)?.name === catalog;
      return (isWanted && comment?.description) || null;
    },
  }),
  catalogFunction({
    name: 'col_description',
    parameters: { table: OID, column: INT },
    returns: STRING,
    gather: commentsOf,
    answer: (comments, oid: number, column: number) => comments.get(`${oid} ${column}`)?.description ?? null,
  }),
  catalogFunction({
    name: 'pg_get_viewdef',
    parameters: { view: 'any', layout: optional('any') },
    returns: STRING,
    gather: (system) => ({
      names: objectNames(system, 'regclass'),
      queries: new Map(system.rows('pg_rewrite').map((rule) => [rule.ev_class, rule.ev_action])),
    }),
    answer: ({ names, queries }, view: string | number) => queries.get(requireOid(names, view)) ?? null,
  }),
  scalar({
    name: 'pg_get_expr',
    parameters: { expression: STRING, table: OID, pretty: optional(BOOLEAN) },
    returns: STRING,
    // The catalogs hold expressions as the text that was written.
    run: (text: string) => text,
  }),
  ...Object.entries(ROUTINE_TEXTS).map(([name, write]) =>
    catalogFunction({
      name,
      parameters: { function: OID },
      returns: STRING,
      gather: (system) => byOid(system.rows('pg_proc'), write),
      answer: (texts, oid: number) => texts.get(oid) ?? null,
    }),
  ),
  // Postgres gives NULL where an OID is not that of such an object, and there are no such objects here.
  scalar({
    name: 'pg_get_indexdef',
    aliases: [
      'pg_get_constraintdef',
      'pg_get_function_sqlbody',
      'pg_get_partition_constraintdef',
      'pg_get_partkeydef',
      'pg_get_ruledef',
      'pg_get_serial_sequence',
      'pg_get_statisticsobjdef',
      'pg_get_statisticsobjdef_columns',
      'pg_get_triggerdef',
    ],
    parameters: { object: 'any', details: repeated('any') },
    returns: STRING,
    run: () => null,
  }),
];

function commentsOf(system: SystemCatalog): Map<string, SystemRow> {
  return new Map(system.rows('pg_description').map((row) => [`${row.objoid} ${row.objsubid}`, row]));
}

/** The mode is `i` for the arguments, and `t` for the columns of a table function. */
function parameterList(routine: SystemRow, mode: 'i' | 't'): string {
  const types = (routine.proallargtypes ?? routine.proargtypes) as readonly number[];
  const names = (routine.proargnames ?? []) as readonly string[];
  const modes = (routine.proargmodes ?? []) as readonly string[];
  return types
    .map((type, index) => (names[index] ? `${quotePostgresName(names[index])} ` : '') + formatType(type))
    .filter((_, index) => (modes[index] ?? 'i') === mode)
    .join(', ');
}

function resultText(routine: SystemRow): string {
  const columns = parameterList(routine, 't');
  if (columns !== '') return `TABLE(${columns})`;
  return (routine.proretset ? 'SETOF ' : '') + formatType(routine.prorettype as number);
}

function routineDefinition(routine: SystemRow): string {
  const signature = `${quotePostgresName(routine.proname as string)}(${parameterList(routine, 'i')})`;
  return `CREATE OR REPLACE FUNCTION ${signature}\n RETURNS ${resultText(routine)}\n RETURN ${routine.prosrc}\n`;
}
