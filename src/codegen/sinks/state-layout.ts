import { layoutOf } from '../../columns/column.ts';
import { accumulatorOf } from '../../functions/aggregate/basic/modifiers.ts';
import type { Accumulator, InlineState } from '../../functions/definition.ts';
import { definitionOf } from '../../functions/signature.ts';
import type { AggregateCall } from '../../plan/expression.ts';
import { expressionKey } from '../../plan/expression-key.ts';
import { isVolatile } from '../../plan/expression-tree.ts';

/**
 * Where one aggregate keeps a group's state. A `count` is one number. The other inline forms are two, a count and a
 * value, with whatever is too wide for a double kept aside as an object. Any other state is the accumulator's own.
 */
export interface StateSlot {
  readonly form: InlineState | 'object';
  /** The aggregate that keeps the state: this one, or an earlier one with the same, as `sum(x)` has for `avg(x)`. */
  readonly keeper: number;
  readonly offset: number;
  readonly isFloating: boolean;
  readonly acceptsNulls: boolean;
  readonly accumulator: Accumulator;
}

export interface StateLayout {
  readonly slots: readonly StateSlot[];
  /** The numbers in each group. */
  readonly width: number;
}

const WIDTHS: Record<StateSlot['form'], number> = { object: 0, count: 1, total: 2, least: 2, greatest: 2 };

export function stateLayoutOf(calls: readonly AggregateCall[]): StateLayout {
  const slots: StateSlot[] = [];
  let width = 0;
  const keepers = new Map<string, number>();
  for (const [ordinal, call] of calls.entries()) {
    const accumulator = accumulatorOf(call);
    const argumentLayout = call.args.length === 0 ? undefined : layoutOf(call.args[0].type);
    const isFloating = argumentLayout === 'float64';
    const fitsNumbers =
      accumulator.inline === 'count' || isFloating || argumentLayout === 'int32' || argumentLayout === 'exact';
    const form = (fitsNumbers && accumulator.inline) || 'object';
    const acceptsNulls = definitionOf(call.name, 'aggregate').acceptsNulls === true;
    const stateKey = form === 'object' || isVolatile(call) ? `${ordinal}` : inlineStateKey(form, call);
    const keeper = keepers.get(stateKey) ?? ordinal;
    keepers.set(stateKey, keeper);
    slots.push({ form, keeper, offset: slots[keeper]?.offset ?? width, isFloating, acceptsNulls, accumulator });
    if (keeper === ordinal) width += WIDTHS[form];
  }
  return { slots, width };
}

function inlineStateKey(form: InlineState, { args, filter }: AggregateCall): string {
  return JSON.stringify([form, args.map(expressionKey), filter && expressionKey(filter)]);
}
