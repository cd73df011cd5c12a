import type { Extent } from '../columns/extent.ts';
import { estimateOf, estimateRows } from '../plan/estimates/index.ts';
import type { Expression } from '../plan/expression.ts';
import type { Aggregate } from '../plan/logical-plan.ts';
import { hashableKey, isHashable, shownKey } from './hashable-key.ts';
import { filtersBelow, isIntegerKey, type KeyFilter, savingWork } from './key-filters.ts';
import type { Grouping } from './physical-plan.ts';
import { addStage, type Flow, flowFrom, type Planning } from './planning.ts';

/** An array indexed by the key may have this many places for each expected group. */
const PLACES_PER_GROUP = 8;
const FEW_PLACES = 4096;
const MAX_PLACES = 2 ** 26;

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
    keyRanges: compared.map(({ expression }) => expectedRange(expression, aggregate)),
    mostPlaces: Math.min(Math.max(estimateRows(aggregate) * PLACES_PER_GROUP, FEW_PLACES), MAX_PLACES),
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

function expectedRange(key: Expression, { input }: Aggregate): Extent | undefined {
  if (key.kind !== 'column' || !isIntegerKey(key.type)) return undefined;
  const { min = Number.NaN, max = Number.NaN } = estimateOf(input).column(key.id) ?? {};
  const range = { min: Math.floor(min), max: Math.ceil(max) };
  return Number.isSafeInteger(range.min) && Number.isSafeInteger(range.max) ? range : undefined;
}
