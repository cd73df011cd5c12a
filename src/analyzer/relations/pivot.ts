import { atPosition, SqlError } from '../../errors/sql-error.ts';
import { bindFunction } from '../../functions/binding/bind-function.ts';
import { castTo, explicitCast } from '../../functions/coercion/index.ts';
import type { BindContext } from '../../functions/definition.ts';
import { labelOf } from '../../functions/text/expression-label.ts';
import type * as ast from '../../parser/ast/index.ts';
import { allOf, ifThenElse, literal, passThrough, reference, TRUE } from '../../plan/build.ts';
import type { Expression, NamedExpression } from '../../plan/expression.ts';
import { mapChildren } from '../../plan/expression-tree.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { isFoldable, referencedColumns } from '../../plan/references.ts';
import { isNumeric, isOrderable, STRING } from '../../types/data-type.ts';
import { typeSql } from '../../types/type-names.ts';
import { bindExpression } from '../expressions/bind-expression.ts';
import { callBuiltin } from '../expressions/builtin.ts';
import { refuseWindows } from '../expressions/placement.ts';
import { bindRow } from '../expressions/struct.ts';
import { attributesOf, type BoundRelation, qualified } from '../names/bound-relation.ts';
import { type Scope, scopeOver } from '../names/scope.ts';
import type { QueryContext } from '../query-context.ts';
import { withoutAggregates } from '../select/group-by.ts';
import { Grouping } from '../select/grouping.ts';
import { bindRelation } from './bind-relation.ts';

const NULL_WITHOUT_ROWS: ReadonlySet<string> = new Set(['sum', 'avg', 'min', 'max']);

interface Named {
  readonly name: string;
  readonly expression: Expression;
}

/** Groups by every column that the clause does not mention, and filters each aggregate by each value. */
export function bindPivot(node: ast.Pivot, query: QueryContext): BoundRelation {
  const { context } = query;
  const input = bindRelation(node.input, query);
  const scope = scopeOver(input, 'FROM', query);
  const pivot = bindPivotColumn(node.columns, scope);
  const values = node.values.map((value) => atPosition(value.position, () => bindValue(value, pivot, scope)));
  const measures = node.aggregates.map((measure) => atPosition(measure.position, () => bindMeasure(measure, scope)));

  const mentioned = referencedColumns([pivot, ...measures.map(({ expression }) => expression)]);
  const keys = input.columns.filter(({ attribute }) => !mentioned.has(attribute.id));
  const grouping = new Grouping(input.plan, { keys: attributesOf(keys).map(reference) }, context);
  const nullsEmptyCells = measures.every(({ expression: { type } }) => isNumeric(type) || type.kind === 'boolean');
  const cells = values.flatMap((value) => {
    const matches = callBuiltin('<=>', [pivot, value.expression], context);
    return measures.map((measure): NamedExpression => {
      const filtered = filterAggregates(measure.expression, matches);
      const cell = nullsEmptyCells ? nullUnlessAnyRow(filtered, matches, context) : filtered;
      return context.ids.named(
        measures.length === 1 ? value.name : `${value.name}_${measure.name}`,
        grouping.rewrite(cell),
      );
    });
  });
  const items = [...attributesOf(keys).map(passThrough), ...cells];
  const plan: LogicalPlan = { kind: 'project', input: grouping.plan(), items };
  return {
    plan,
    columns: [
      ...keys,
      ...qualified(
        cells.map((cell) => cell.attribute),
        [],
      ),
    ],
  };
}

function bindPivotColumn(columns: readonly ast.ColumnReference[], scope: Scope): Expression {
  const pivot = columns.length === 1 ? bindExpression(columns[0], scope) : bindRow(columns, scope);
  if (isOrderable(pivot.type)) return pivot;
  throw new SqlError('INCOMPARABLE_PIVOT_COLUMN', `PIVOT cannot compare values of ${typeSql(pivot.type)}.`);
}

function bindValue(node: ast.Expression, pivot: Expression, scope: Scope): Named {
  const { context } = scope.query;
  const value = bindExpression(node, scope);
  if (!isFoldable(value)) throw new SqlError('NON_LITERAL_PIVOT_VALUES', `${labelOf(value)} is not a constant.`);
  const name = node.kind === 'alias' ? node.name : context.evaluate(castTo(value, STRING, context.env));
  return { name: String(name ?? 'null'), expression: asPivotType(value, pivot, context) };
}

function asPivotType(value: Expression, { type }: Expression, { env }: BindContext): Expression {
  try {
    return explicitCast(value, type, env, false);
  } catch (thrown) {
    if (!(thrown instanceof SqlError)) throw thrown;
    throw new SqlError('PIVOT_VALUE_DATA_TYPE_MISMATCH', `${labelOf(value)} is not a value of ${typeSql(type)}.`);
  }
}

function bindMeasure(node: ast.Expression, scope: Scope): Named {
  const expression = bindExpression(node, scope);
  refuseWindows(expression, 'FROM');
  if (referencedColumns([withoutAggregates(expression)]).size > 0) {
    throw new SqlError('INVALID_STATEMENT', `PIVOT needs an aggregate around every column of ${labelOf(expression)}.`);
  }
  return { name: node.kind === 'alias' ? node.name : labelOf(expression), expression };
}

function filterAggregates(node: Expression, condition: Expression): Expression {
  if (node.kind !== 'aggregate') return mapChildren(node, (child) => filterAggregates(child, condition));
  return { ...node, filter: allOf(node.filter ? [condition, node.filter] : [condition]) };
}

/** Where all measures are numbers or booleans, Spark gives NULL for a cell with no rows, even for `count`. */
function nullUnlessAnyRow(cell: Expression, filter: Expression, context: BindContext): Expression {
  if (cell.kind === 'aggregate' && NULL_WITHOUT_ROWS.has(cell.name)) return cell;
  const anyRow = bindFunction('max', { args: [TRUE], modifiers: { filter } }, context);
  return ifThenElse(anyRow, cell, literal(null, cell.type));
}
