import type { StateLayout, StateSlot } from '../../codegen/sinks/state-layout.ts';
import type { Total } from '../../functions/aggregate/basic/totals.ts';
import { DOUBLE } from '../../types/data-type.ts';
import { addExact, type Exact } from '../../types/exact.ts';
import { comparator } from '../../types/ordering.ts';
import type { Value } from '../../types/value.ts';

/** The states of all aggregates for some groups, as `state-layout.ts` lays them out. */
export interface GroupStates {
  readonly numbers: Float64Array;
  /** By aggregate, then by group: the state itself, or the part of an inline one that is too wide for a double. */
  readonly objects: readonly unknown[][];
}

const compareDoubles = comparator(DOUBLE);

/** Takes in a value that the inline numbers cannot hold. A total has already counted it. */
export function addWide(
  { numbers, objects }: GroupStates,
  layout: StateLayout,
  ordinal: number,
  group: number,
  value: Exact,
): void {
  const { form, offset } = layout.slots[ordinal];
  const aside = objects[ordinal][group] as Exact | undefined;
  if (form === 'total') {
    const at = group * layout.width + offset + 1;
    objects[ordinal][group] = addExact(addExact(aside ?? 0, numbers[at]), value);
    numbers[at] = 0;
  } else if (aside === undefined || isBetter(form, value, aside)) {
    objects[ordinal][group] = value;
  }
}

/** Merges the groups `rows[i]` of `source` into the groups `groups[i]` of `target`, for one aggregate. */
export function mergeStates(
  target: GroupStates,
  groups: Int32Array,
  source: GroupStates,
  rows: Int32Array,
  layout: StateLayout,
  ordinal: number,
): void {
  const { form, keeper, accumulator } = layout.slots[ordinal];
  if (keeper !== ordinal) return;
  if (form !== 'object') mergeNumbers(target, groups, source.numbers, rows, layout, ordinal);
  const [from, into] = [source.objects[ordinal], target.objects[ordinal]];
  if (from.length === 0) return;
  for (let index = 0; index < rows.length; index++) {
    const [state, group] = [from[rows[index]], groups[index]];
    if (form === 'object') into[group] = accumulator.merge(into[group], state);
    else if (state !== undefined) addWide(target, layout, ordinal, group, state as Exact);
  }
}

function mergeNumbers(
  target: GroupStates,
  groups: Int32Array,
  source: Float64Array,
  rows: Int32Array,
  layout: StateLayout,
  ordinal: number,
): void {
  const { form, offset, isFloating } = layout.slots[ordinal];
  const { numbers } = target;
  const { width } = layout;
  for (let index = 0; index < rows.length; index++) {
    const from = rows[index] * width + offset;
    const to = groups[index] * width + offset;
    if (source[from] === 0) continue;
    const wasEmpty = numbers[to] === 0;
    numbers[to] += source[from];
    if (form === 'count') continue;
    const value = source[from + 1];
    if (wasEmpty) numbers[to + 1] = value;
    else if (form !== 'total') numbers[to + 1] = isBetter(form, value, numbers[to + 1]) ? value : numbers[to + 1];
    else if (isFloating || Math.abs(numbers[to + 1] + value) <= Number.MAX_SAFE_INTEGER) numbers[to + 1] += value;
    else addWide(target, layout, ordinal, groups[index], value);
  }
}

/** The result of one aggregate for each group. */
export function resultReader(
  { numbers, objects }: GroupStates,
  layout: StateLayout,
  ordinal: number,
): (group: number) => Value {
  const { form, keeper, offset, accumulator } = layout.slots[ordinal];
  const { width } = layout;
  const aside = objects[keeper];
  if (form === 'object') return (group) => accumulator.finish(aside[group]);
  if (form === 'count') return (group) => accumulator.finish(numbers[group * width + offset]);
  const total: Total = { count: 0, sum: 0 };
  return (group) => {
    const count = numbers[group * width + offset];
    const narrow = numbers[group * width + offset + 1];
    const wide = group < aside.length ? (aside[group] as Exact | undefined) : undefined;
    if (form === 'total') {
      total.count = count;
      total.sum = wide === undefined ? narrow : addExact(wide, narrow);
      return accumulator.finish(total);
    }
    const wideWins = wide !== undefined && (count === 0 || isBetter(form, wide, narrow));
    return accumulator.finish(wideWins ? wide : count === 0 ? null : narrow);
  };
}

function isBetter(form: StateSlot['form'], candidate: Exact, best: Exact): boolean {
  const areNumbers = typeof candidate === 'number' && typeof best === 'number';
  const order = areNumbers ? compareDoubles(candidate, best) : Number(candidate > best) - Number(candidate < best);
  return form === 'least' ? order < 0 : order > 0;
}
