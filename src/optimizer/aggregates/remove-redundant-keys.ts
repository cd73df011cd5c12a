import { reference } from '../../plan/build.ts';
import type { ColumnId, Expression, NamedExpression } from '../../plan/expression.ts';
import { substitute } from '../../plan/expression-tree.ts';
import type { Aggregate } from '../../plan/logical-plan.ts';
import { outputOf } from '../../plan/plan-tree.ts';
import { extended, selected } from '../build/plans.ts';
import { columnsOf, equalMeansIdentical } from '../facts/columns.ts';
import { hasVolatile } from '../facts/effects.ts';
import type { Rule } from '../rule.ts';

/**
 * In `GROUP BY x, x + 1, 'a'` only `x` tells groups apart, so the others are computed once for each group afterwards.
 * One key always stays: with none, an empty input would give a row.
 */
export const removeRedundantKeys: Rule<Aggregate> = {
  name: 'removeRedundantKeys',
  kinds: ['aggregate'],
  order: 'bottomUp',
  rewrite(aggregate) {
    const plainKeys = new Map<ColumnId, NamedExpression>();
    for (const key of aggregate.keys.toReversed()) {
      const { expression } = key;
      if (expression.kind === 'column' && equalMeansIdentical(expression.type)) plainKeys.set(expression.id, key);
    }
    const basis = new Set([...plainKeys.values()].map(({ attribute }) => attribute.id));
    const isRedundant = ({ attribute, expression }: NamedExpression): boolean =>
      !basis.has(attribute.id) && !hasVolatile(expression) && columnsOf(expression).every((id) => plainKeys.has(id));
    const keys = aggregate.keys.filter((key) => !isRedundant(key));
    if (keys.length === aggregate.keys.length || keys.length === 0) return aggregate;
    const renames = new Map<ColumnId, Expression>([...plainKeys].map(([id, key]) => [id, reference(key.attribute)]));
    const derived = aggregate.keys
      .filter(isRedundant)
      .map(({ attribute, expression }) => ({ attribute, expression: substitute(expression, renames) }));
    return selected(extended({ ...aggregate, keys }, derived), outputOf(aggregate));
  },
};
