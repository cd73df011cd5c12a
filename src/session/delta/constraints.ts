import { type BoundRelation, qualified, withAddedColumns } from '../../analyzer/names/bound-relation.ts';
import { RowBinder } from '../../analyzer/row-binder.ts';
import { declarationOf } from '../../analyzer/select/named-column.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { bindFunction } from '../../functions/binding/bind-function.ts';
import type * as ast from '../../parser/ast/index.ts';
import { parseExpression } from '../../parser/index.ts';
import { allOf, literal, reference, TRUE } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { outputOf } from '../../plan/plan-tree.ts';
import type { TableState } from '../../sources/delta/log/snapshot.ts';
import { layoutOf, schemaFields } from '../../sources/delta/table/layout.ts';
import { CONSTRAINT_PREFIX } from '../../sources/delta/table/properties.ts';
import { allFields, FieldKey, textOf } from '../../sources/delta/table/schema.ts';
import { RowKind } from '../../sources/delta/write/table-writer.ts';
import { INT } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { isAmong } from './rows/plan-parts.ts';

/** Every row that is inserted or updated must make the condition true. NULL does not pass. */
export interface RowCheck {
  readonly condition: ast.Expression;
  failure(): SqlError;
}

/** The CHECK constraints, and the invariants that older tables have on their columns. */
export function tableChecks(table: TableState, env: Environment): RowCheck[] {
  const constraints = Object.entries(table.metadata.configuration).flatMap(([key, text]) =>
    key.toLowerCase().startsWith(CONSTRAINT_PREFIX) ? [[key.slice(CONSTRAINT_PREFIX.length), text]] : [],
  );
  const invariants = allFields({ type: 'struct', fields: schemaFields(table) }).flatMap((field) => {
    const json = textOf(field, FieldKey.invariant);
    return json === undefined ? [] : [[`on ${field.name}`, String(JSON.parse(json).expression.expression)]];
  });
  return [...constraints, ...invariants].map(([name, text]) => ({
    condition: parseExpression(text, env),
    failure: () =>
      new SqlError('DELTA_VIOLATE_CONSTRAINT_WITH_VALUES', `A row breaks the constraint ${name}: ${text}.`),
  }));
}

/** Adds a column to the rows of a write: the number of the first check that a row fails, or NULL. */
export function withFailedCheck(
  plan: LogicalPlan,
  table: TableState,
  checks: readonly RowCheck[],
  context: StatementContext,
): Promise<LogicalPlan> {
  const rows = namedAsTable(plan, table);
  const isNew = isAmong(reference(outputOf(plan)[rows.columns.length]), [RowKind.inserted, RowKind.updated]);
  return context.analyze((analysis) => {
    const binder = new RowBinder({ ...analysis, isClientText: false });
    const branches = checks.map(({ condition }, index) => ({
      when: allOf([isNew, isNotTrue(binder.condition(condition, rows), context)]),
      result: literal(index, INT),
    }));
    const failed: Expression = { kind: 'case', branches, otherwise: literal(null, INT), type: INT };
    return binder.finish(withAddedColumns(plan, [context.ids.named('failed_check', failed)]));
  });
}

export function isNotTrue(condition: Expression, context: StatementContext): Expression {
  return bindFunction('not', { args: [bindFunction('<=>', { args: [condition, TRUE] }, context)] }, context);
}

function namedAsTable(plan: LogicalPlan, table: TableState): BoundRelation {
  const output = outputOf(plan);
  const attributes = layoutOf(table).columns.map((column, index) => ({
    ...output[index],
    name: column.name,
    declaration: declarationOf(column),
  }));
  return { plan, columns: qualified(attributes, []) };
}
