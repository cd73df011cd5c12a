import { withAddedColumns } from '../../../analyzer/names/bound-relation.ts';
import { bindFunction } from '../../../functions/binding/bind-function.ts';
import type { BindContext } from '../../../functions/definition.ts';
import { literal, reference } from '../../../plan/build.ts';
import type { Call, Expression, SortKey, WindowCall, WindowFrame } from '../../../plan/expression.ts';
import type { LogicalPlan } from '../../../plan/logical-plan.ts';
import { BIGINT, DOUBLE, INT } from '../../../types/data-type.ts';

const MAX_BITS_PER_COLUMN = 10;
const MAX_BITS = 50;
const UP_TO_CURRENT_ROW: WindowFrame = { unit: 'rows', start: { kind: 'unbounded' }, end: { kind: 'current' } };

/**
 * Sorts rows along a Z-shaped curve through the keys, so that neighbours are close in all of them. Each value counts
 * by its rank, which spreads any type and any skew evenly.
 */
export function inZOrder(input: LogicalPlan, keys: readonly Expression[], context: BindContext): LogicalPlan {
  if (keys.length === 1) return { kind: 'sort', input, keys: [ascending(keys[0])] };
  const { ids } = context;
  const call = (name: string, ...args: Expression[]): Expression => bindFunction(name, { args }, context);
  const calls = keys.map((key) => {
    const rank = call('percent_rank') as Call;
    const expression: WindowCall = {
      kind: 'window',
      function: rank,
      partitionBy: [],
      orderBy: [ascending(key)],
      frame: UP_TO_CURRENT_ROW,
      type: DOUBLE,
    };
    return { attribute: ids.attribute('rank', DOUBLE), expression };
  });
  const bits = Math.max(1, Math.min(MAX_BITS_PER_COLUMN, Math.floor(MAX_BITS / keys.length)));
  const cells = calls.map(({ attribute }) =>
    ids.named('cell', call('floor', call('*', reference(attribute), literal(2 ** bits - 1, DOUBLE)))),
  );
  const terms = cells.flatMap(({ attribute }, column) =>
    Array.from({ length: bits }, (_, bit) => {
      const masked = call('&', reference(attribute), literal(2 ** bit, BIGINT));
      return call('shiftleft', masked, literal(bit * (keys.length - 1) + column, INT));
    }),
  );
  const position = terms.reduce((sum, term) => call('|', sum, term));
  return {
    kind: 'sort',
    input: withAddedColumns({ kind: 'window', input, calls }, cells),
    keys: [ascending(position)],
  };
}

function ascending(expression: Expression): SortKey {
  return { expression, descending: false, nullsFirst: true };
}
