import { qualified } from '../../../analyzer/names/bound-relation.ts';
import { RowBinder } from '../../../analyzer/row-binder.ts';
import { Usage } from '../../../catalog/usage.ts';
import { SqlError } from '../../../errors/sql-error.ts';
import { withoutLengths } from '../../../functions/coercion/cast-to.ts';
import type * as ast from '../../../parser/ast/index.ts';
import { findNodes } from '../../../parser/find-nodes.ts';
import { filtered, ONE_ROW, TRUE } from '../../../plan/build.ts';
import type { TableState } from '../../../sources/delta/log/snapshot.ts';
import { layoutOf } from '../../../sources/delta/table/layout.ts';
import { hasSubquery } from '../../commands/default-values.ts';
import { collectRows } from '../../statement/run-plan.ts';
import type { StatementContext } from '../../statement/statement-context.ts';
import { isNotTrue, tableChecks } from '../constraints.ts';
import { grouped } from '../rows/plan-parts.ts';
import { bindRepeatable, targetRows } from '../rows/target-rows.ts';
import type { Target } from '../target.ts';

/** Every writer of the table must be able to evaluate its constraints, from the row alone. */
export async function checkConstraints(table: TableState, context: StatementContext): Promise<void> {
  const attributes = layoutOf(table).columns.map(({ name, type }) => context.ids.attribute(name, withoutLengths(type)));
  const row = { plan: ONE_ROW, columns: qualified(attributes, []) };
  for (const { condition } of tableChecks(table, context.env)) {
    const usage = new Usage();
    await context.analyze((analysis) => bindRepeatable(condition, row, new RowBinder(analysis)), { usage });
    if (
      hasSubquery(condition) ||
      usage.inputs.length + usage.localVariables.size > 0 ||
      findNodes(condition, 'parameter').length > 0
    ) {
      const sentence = "A constraint can use only the table's columns, constants and built-in functions.";
      throw new SqlError('DELTA_UNSUPPORTED_EXPRESSION_CHECK_CONSTRAINT', sentence);
    }
  }
}

export async function checkRowsPass(
  target: Target,
  { tree, text }: ast.Sourced<ast.Expression>,
  context: StatementContext,
): Promise<void> {
  const { snapshot } = target;
  const plan = await context.analyze((analysis) => {
    const binder = new RowBinder(analysis);
    const rows = targetRows({ target, table: snapshot }, [...snapshot.files.values()], binder, context);
    const failing = filtered(rows.plan, [isNotTrue(binder.condition(tree, rows), context)]);
    return binder.finish(grouped(failing, [], [['count', TRUE]], context));
  });
  const [[count]] = await collectRows(plan, context);
  if (count !== 0)
    throw new SqlError('DELTA_NEW_CHECK_CONSTRAINT_VIOLATION', `${count} of the table's rows do not pass ${text}.`);
}
