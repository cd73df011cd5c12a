import type { TableColumn } from '../../catalog/entries.ts';
import { checkDistinctColumns, findByName, quoteName } from '../../catalog/names.ts';
import type { Usage } from '../../catalog/usage.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { bindFunction } from '../../functions/binding/bind-function.ts';
import { withoutLengths } from '../../functions/coercion/cast-to.ts';
import { castTo, storeAssign } from '../../functions/coercion/index.ts';
import { travelsAsJson } from '../../functions/coercion/store-assignment.ts';
import type * as ast from '../../parser/ast/index.ts';
import { literal, reference } from '../../plan/build.ts';
import type { Attribute, Expression } from '../../plan/expression.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { outputOf } from '../../plan/plan-tree.ts';
import { childTypes, type DataType, isAnsiInterval } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import { analyzeDefault, analyzeWithDefaults } from '../commands/default-values.ts';
import { projectColumns } from '../statement/run-plan.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { requireColumn } from './columns.ts';
import { incompatibleData, matchFieldsByName } from './match-fields.ts';

interface InsertTarget {
  readonly name: readonly string[];
  readonly entry: { readonly columns: readonly TableColumn[] };
  /** It takes strings for columns of other types, as Delta tables do. */
  readonly readsStrings?: boolean;
}

/** The query of an INSERT, with exactly the table's columns, in their order and of their types. */
export async function rowsToInsert(
  { query, columns: listed, byName, castsValues }: ast.Insert,
  table: InsertTarget,
  fixed: ReadonlyMap<TableColumn, Expression>,
  usage: Usage,
  context: StatementContext,
): Promise<LogicalPlan> {
  const { env } = context;
  const { columns } = table.entry;
  const open = columns.filter((column) => !fixed.has(column));
  const positional = listed === undefined ? open : listedColumns(listed, columns, fixed, env);
  const plan = await analyzeWithDefaults(query, byName ? [] : positional, context, { usage });
  const output = outputOf(plan);
  if (!byName || output.length > open.length)
    checkArity(output.length, byName ? open.length : positional.length, table.name);
  const targets = byName ? columnsByName(output, open, env) : positional;
  const given = new Map(fixed);
  for (const [index, column] of targets.entries()) {
    const written = reference(output[index]);
    const source = castsValues && isPostgresType(column.type) ? await castToColumn(written, column, context) : written;
    given.set(column, byName ? matchFieldsByName(source, column.type, context) : source);
  }
  return storedColumns(plan, given, table, context);
}

/** For any other type, `storeAssign` knows how Postgres's clients write the values. */
function isPostgresType(type: DataType): boolean {
  return !isAnsiInterval(type) && !travelsAsJson(type);
}

/** Without its length, so that a string that is too long is refused, and not cut. */
function castToColumn(value: Expression, { type }: TableColumn, context: StatementContext): Promise<Expression> {
  const args = [value, literal(null, withoutLengths(type))];
  return context.analyze((analysis) => bindFunction('pg_catalog.cast', { args }, analysis));
}

/** Projects a plan to the table's columns. Those without a value take their defaults. */
export async function storedColumns(
  plan: LogicalPlan,
  given: ReadonlyMap<TableColumn, Expression>,
  table: InsertTarget,
  context: StatementContext,
): Promise<LogicalPlan> {
  const values: Expression[] = [];
  for (const column of table.entry.columns) {
    const value = given.get(column) ?? (await analyzeDefault(column, context));
    const read = table.readsStrings ? stringAs(value, column.type, context.env) : value;
    values.push(storeAssign(read, column.type, context.env, column.name));
  }
  return projectColumns(plan, context, () => values);
}

/** Reads a string as a value of the type, or fails while running. Any other value stays as it is. */
export function stringAs(value: Expression, type: DataType, env: Environment): Expression {
  const isRead = value.type.kind === 'string' && type.kind !== 'string' && childTypes(type).length === 0;
  return isRead ? castTo(value, type, env, 'ansi') : value;
}

export function listedColumns(
  names: readonly string[],
  columns: readonly TableColumn[],
  fixed: ReadonlyMap<TableColumn, Expression>,
  env: Environment,
): TableColumn[] {
  checkDistinctColumns(names, env);
  return names.map((name) => {
    const column = requireColumn(columns, name, env);
    if (!fixed.has(column)) return column;
    throw incompatibleData(
      'EXTRA_COLUMNS',
      `${quoteName([name])} has its value from PARTITION, so it cannot be listed too.`,
    );
  });
}

function columnsByName(output: readonly Attribute[], columns: readonly TableColumn[], env: Environment): TableColumn[] {
  const targets: TableColumn[] = [];
  for (const { name } of output) {
    const column = findByName(columns, name, env);
    if (column === undefined)
      throw incompatibleData('EXTRA_COLUMNS', `The table has no column for ${quoteName([name])}.`);
    if (targets.includes(column))
      throw incompatibleData('AMBIGUOUS_COLUMN_NAME', `The query has two columns named ${quoteName([name])}.`);
    targets.push(column);
  }
  return targets;
}

function checkArity(given: number, wanted: number, table: readonly string[]): void {
  if (given === wanted) return;
  throw new SqlError(
    `INSERT_COLUMN_ARITY_MISMATCH.${given > wanted ? 'TOO_MANY' : 'NOT_ENOUGH'}_DATA_COLUMNS`,
    `The insert into ${quoteName(table)} needs ${wanted} columns, and its query has ${given}.`,
  );
}
