import { findByName, quoteName } from '../../../catalog/names.ts';
import type { Usage } from '../../../catalog/usage.ts';
import { SqlError } from '../../../errors/sql-error.ts';
import type * as ast from '../../../parser/ast/index.ts';
import type { LogicalPlan } from '../../../plan/logical-plan.ts';
import type { TableState } from '../../../sources/delta/log/snapshot.ts';
import { layoutOf } from '../../../sources/delta/table/layout.ts';
import { partitionText } from '../../../sources/delta/table/partition-values.ts';
import { analyzeWithDefaults } from '../../commands/default-values.ts';
import { fieldsOf } from '../../statement/action.ts';
import type { StatementContext } from '../../statement/statement-context.ts';
import { rowsToInsert } from '../../tables/insert-columns.ts';
import { partitionConstants } from '../../tables/partition-spec.ts';
import type { Target } from '../target.ts';
import { EVOLUTION_SETTING, evolved } from './evolution.ts';

/** Delta has its own names for these. */
const ERROR_CLASSES = new Map<string, 'DELTA_INSERT_COLUMN_ARITY_MISMATCH' | 'DELTA_METADATA_MISMATCH'>([
  ['INSERT_COLUMN_ARITY_MISMATCH.NOT_ENOUGH_DATA_COLUMNS', 'DELTA_INSERT_COLUMN_ARITY_MISMATCH'],
  ['INSERT_COLUMN_ARITY_MISMATCH.TOO_MANY_DATA_COLUMNS', 'DELTA_METADATA_MISMATCH'],
  ['INCOMPATIBLE_DATA_FOR_TABLE.EXTRA_COLUMNS', 'DELTA_METADATA_MISMATCH'],
  ['INCOMPATIBLE_DATA_FOR_TABLE.EXTRA_STRUCT_FIELDS', 'DELTA_METADATA_MISMATCH'],
]);

export interface InsertedRows {
  /** With any columns that the rows bring. */
  readonly table: TableState;
  readonly plan: LogicalPlan;
  /** For each partition column, the text of its value, or `undefined` where PARTITION leaves that open. */
  readonly fixedTexts: readonly (string | null | undefined)[];
}

export async function insertedRows(
  statement: ast.Insert,
  target: Target,
  evolves: boolean,
  usage: Usage,
  context: StatementContext,
): Promise<InsertedRows> {
  const table = evolves ? await evolvedFor(statement, target.snapshot, context) : target.snapshot;
  const { columns, partitionColumns } = layoutOf(table);
  const fixed = await partitionConstants(statement.partition ?? [], partitionColumns, target.name, context);
  const fixedTexts = partitionColumns.map((column) => {
    const value = fixed.get(column);
    return value && partitionText(context.evaluate(value), column.stored.type);
  });
  try {
    return {
      table,
      fixedTexts,
      plan: await rowsToInsert(
        statement,
        { name: target.name, entry: { columns }, readsStrings: true },
        fixed,
        usage,
        context,
      ),
    };
  } catch (thrown) {
    if (!(thrown instanceof SqlError)) throw thrown;
    const errorClass = ERROR_CLASSES.get(thrown.errorClass);
    if (errorClass === undefined) throw thrown;
    const hint = `To give ${quoteName(target.name)} the new columns, set ${EVOLUTION_SETTING} to true.`;
    throw new SqlError(errorClass, thrown.sentence, errorClass === 'DELTA_METADATA_MISMATCH' ? { hint } : {});
  }
}

async function evolvedFor(statement: ast.Insert, table: TableState, context: StatementContext): Promise<TableState> {
  const { query, columns: listed, byName, partition = [] } = statement;
  const { columns } = layoutOf(table);
  const fixed = partition.flatMap(({ column, value }) => (value && findByName(columns, column, context.env)) ?? []);
  const open = columns.filter((column) => !fixed.includes(column));
  const given = fieldsOf(await analyzeWithDefaults(query, open, context));
  if (byName) return evolved(table, given, 'name');
  if (listed !== undefined) {
    return evolved(
      table,
      given.slice(0, listed.length).map(({ type }, index) => ({ name: listed[index], type })),
      'name',
    );
  }
  const inPlace = columns.map((column) => (fixed.includes(column) ? column : (given[open.indexOf(column)] ?? column)));
  return evolved(table, [...inPlace, ...given.slice(open.length)], 'position');
}
