import { conjuncts } from '../../plan/build.ts';
import { asConstantComparison, equalitySides } from '../../plan/comparison.ts';
import type { ColumnId, ColumnReference, Expression } from '../../plan/expression.ts';
import { expressionKey } from '../../plan/expression-key.ts';
import { mapChildren } from '../../plan/expression-tree.ts';
import type { Join, LogicalPlan } from '../../plan/logical-plan.ts';
import { outputIds } from '../facts/columns.ts';
import type { Rule } from '../rule.ts';
import { FILTERABLE_SIDES, withFilteredSide } from './push-into-join.ts';
import { settleFilters } from './settle-filters.ts';

/**
 * With `a.k = b.k`, a row of `b` can match only if its key passes the tests that all keys of `a` have passed. Only
 * comparisons with constants are carried: they cannot fail, and give the same answer for equal values.
 */
export const carryAcrossEqualities: Rule<Join> = {
  name: 'carryAcrossEqualities',
  kinds: ['join'],
  order: 'topDown',
  rewrite(original, context) {
    const pairs = equalColumns(original);
    const join = FILTERABLE_SIDES[original.joinType].reduce((current, side) => {
      const [target, source] = side === 'left' ? [original.left, original.right] : [original.right, original.left];
      const carried = pairs
        .filter(([to, from]) => outputIds(target).has(to.id) && outputIds(source).has(from.id))
        .flatMap(([to, from]) => missingTests(to, testsPassed(source, from.id), testsPassed(target, to.id)));
      return withFilteredSide(current, side, carried);
    }, original);
    return join === original ? original : settleFilters(join, context);
  },
};

/** Each pair of equal columns, both ways round. */
function equalColumns(join: Join): (readonly [ColumnReference, ColumnReference])[] {
  return conjuncts(join.condition).flatMap((term) => {
    const [a, b] = equalitySides(term) ?? [];
    return a?.kind === 'column' && b?.kind === 'column' ? [[a, b] as const, [b, a] as const] : [];
  });
}

function missingTests(column: ColumnReference, wanted: Expression[], present: Expression[]): Expression[] {
  const onColumn = (test: Expression): Expression =>
    mapChildren(test, (part) => (part.kind === 'column' ? column : part));
  const missing = new Map(wanted.map(onColumn).map((test) => [expressionKey(test), test]));
  if (missing.size > 0) for (const test of present) missing.delete(expressionKey(onColumn(test)));
  return [...missing.values()];
}

/** Tests that every value of the column has passed, each written on whichever equal column it was applied to. */
function testsPassed(plan: LogicalPlan, id: ColumnId): Expression[] {
  switch (plan.kind) {
    case 'filter':
      return [...testsPassed(plan.input, id), ...conjuncts(plan.condition).filter((term) => isTestOf(term, id))];
    case 'project':
    case 'aggregate': {
      const items = plan.kind === 'project' ? plan.items : plan.keys;
      const source = items.find(({ attribute }) => attribute.id === id)?.expression;
      return source?.kind === 'column' ? testsPassed(plan.input, source.id) : [];
    }
    case 'sort':
    case 'limit':
    case 'hint':
    case 'window':
      return testsPassed(plan.input, id);
    case 'join':
      return testsPassedInJoin(plan, id);
    default:
      return [];
  }
}

function testsPassedInJoin(join: Join, id: ColumnId): Expression[] {
  const isLeft = outputIds(join.left).has(id);
  const [own, other] = isLeft ? [join.left, join.right] : [join.right, join.left];
  if (join.joinType !== 'inner') {
    const isPadded = join.joinType === 'full' || isLeft === (join.joinType === 'right');
    return isPadded ? [] : testsPassed(own, id);
  }
  const partner = equalColumns(join).find(([a, b]) => a.id === id && outputIds(other).has(b.id))?.[1];
  return [...testsPassed(own, id), ...(partner ? testsPassed(other, partner.id) : [])];
}

function isTestOf(term: Expression, id: ColumnId): boolean {
  const operand = term.kind === 'inList' ? term.input : asConstantComparison(term)?.operand;
  return operand?.kind === 'column' && operand.id === id;
}
