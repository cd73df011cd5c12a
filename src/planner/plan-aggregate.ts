import { estimateOf, estimateRows } from '../plan/estimates/index.ts';
import type { Aggregate } from '../plan/logical-plan.ts';
import { hashableKey, isHashable, shownKey } from './hashable-key.ts';
import { filtersBelow, isIntegerKey, type KeyFilter, savingWork } from './key-filters.ts';
import type { Grouping } from './physical-plan.ts';
import { addStage, type Flow, flowFrom, type Planning } from './planning.ts';

/** An array indexed by the key may have this many places for each expected group. */
const PLACES_PER_GROUP = 8;
const SMALL_SPAN = 4096;
const MAX_SPAN = 2 ** 26;

export function planAggregate(aggregate: Aggregate, filters: readonly KeyFilter[], planning: Planning): Flow {
  const pipelines = planning.flowOf(aggregate.input, savingWork(filtersBelow(aggregate.keys, filters)));
  const carried = aggregate.keys
    .filter(({ expression }) => !isHashable(expression.type))
    .map((key) => ({ ...key, expression: shownKey(key.expression, planning.env) }));
  const compared = aggregate.keys.map((key) =>
    isHashable(key.expression.type) ? key : planning.ids.named('key', hashableKey(key.expression, planning.env)),
  );
  const keys = [...compared, ...carried];
  const grouping: Grouping = {
    keys: keys.map((key) => key.expression),
    comparedKeyCount: compared.length,
    keyRange: denseKeyRange(aggregate),
    aggregates: aggregate.aggregates.map((item) => item.expression),
  };
  const stage = addStage(planning, {
    kind: 'aggregate',
    inputRows: estimateRows(aggregate.input),
    pipelines,
    grouping,
  });
  const attributes = [...keys, ...aggregate.aggregates].map((item) => item.attribute);
  return flowFrom({ kind: 'groups', stage, grouping }, attributes, planning);
}

function denseKeyRange({ keys, input }: Aggregate): Grouping['keyRange'] {
  const key = keys[0]?.expression;
  if (keys.length !== 1 || key.kind !== 'column' || !isIntegerKey(key.type)) return undefined;
  const { min, max, distinct = 0 } = estimateOf(input).column(key.id) ?? {};
  if (min === undefined || max === undefined) return undefined;
  const lowest = Math.floor(min);
  const span = Math.ceil(max) - lowest + 1;
  const isDense = span > 0 && span <= Math.min(Math.max(distinct * PLACES_PER_GROUP, SMALL_SPAN), MAX_SPAN);
  return isDense && Number.isSafeInteger(lowest) && Number.isSafeInteger(lowest + span) ? { lowest, span } : undefined;
}
