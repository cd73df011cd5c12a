import { SqlError } from '../../errors/sql-error.ts';
import type { SortKey } from '../../plan/expression.ts';
import { sameExpression } from '../../plan/expression-key.ts';
import type { CallSite } from '../definition.ts';
import { labelOf } from '../text/expression-label.ts';

/** The one key of `WITHIN GROUP (ORDER BY key)`, for functions that take their values from it. */
export function onlyOrderKey(call: CallSite): SortKey {
  refuseDistinct(call);
  const keys = call.modifiers.withinGroup ?? [];
  if (keys.length === 0) throw invalid('WITHIN_GROUP_MISSING', `\`${call.name}\` needs WITHIN GROUP (ORDER BY …).`);
  if (keys.length > 1) throw invalid('WRONG_NUM_ORDERINGS', `\`${call.name}\` orders by one expression only.`);
  return keys[0];
}

export function refuseDistinct({ name, modifiers }: CallSite): void {
  if (modifiers.distinct) throw invalid('DISTINCT_UNSUPPORTED', `\`${name}\` does not take DISTINCT.`);
}

export function checkOrderMatchesDistinct({ name, args, modifiers: { distinct, withinGroup = [] } }: CallSite): void {
  if (!distinct || withinGroup.length === 0) return;
  if (withinGroup.length === 1 && sameExpression(withinGroup[0].expression, args[0])) return;
  throw invalid('MISMATCH_WITH_DISTINCT_INPUT', `With DISTINCT, \`${name}\` can be ordered only by its argument.`);
}

export function orderLabel({ expression, descending, nullsFirst }: SortKey): string {
  return `${labelOf(expression)} ${descending ? 'DESC' : 'ASC'} NULLS ${nullsFirst ? 'FIRST' : 'LAST'}`;
}

function invalid(subclass: string, sentence: string): SqlError {
  return new SqlError(`INVALID_WITHIN_GROUP_EXPRESSION.${subclass}`, sentence);
}
