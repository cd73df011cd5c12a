import { anyOf } from '../../plan/build.ts';
import { asConstantComparison } from '../../plan/comparison.ts';
import type { ColumnId, ColumnReference, Expression, Junction } from '../../plan/expression.ts';
import type { Value } from '../../types/value.ts';
import type { ExpressionRule } from '../rule.ts';

/** `x = 1 OR x = 2` is `x IN (1, 2)` by definition. Testing a column cannot fail, so it may come earlier in the OR. */
export const mergeEqualitiesIntoList: ExpressionRule<Junction> = {
  name: 'mergeEqualitiesIntoList',
  kinds: ['or'],
  rewrite(node) {
    const lists = new Map<ColumnId, (readonly Value[])[]>();
    const kept = node.terms.filter((term) => {
      const test = asMembershipTest(term);
      if (test === undefined) return true;
      const earlier = lists.get(test.column.id);
      if (earlier) earlier.push(test.values);
      else lists.set(test.column.id, [test.values]);
      return earlier === undefined;
    });
    if (kept.length === node.terms.length) return node;
    return anyOf(
      kept.map((term): Expression => {
        const column = asMembershipTest(term)?.column;
        const parts = (column && lists.get(column.id)) ?? [];
        return column && parts.length > 1
          ? { kind: 'inList', input: column, values: parts.flat(), type: node.type }
          : term;
      }),
    );
  },
};

function asMembershipTest(term: Expression): { column: ColumnReference; values: readonly Value[] } | undefined {
  if (term.kind === 'inList')
    return term.input.kind === 'column' ? { column: term.input, values: term.values } : undefined;
  const comparison = asConstantComparison(term);
  if (comparison?.operator !== '=' || comparison.operand.kind !== 'column') return undefined;
  return { column: comparison.operand, values: [comparison.constant.value] };
}
