import type { Aggregate } from '../plan/logical-plan.ts';
import { hashableKey, isHashable } from './hashable-key.ts';
import { filtersBelow, type KeyFilter, savingWork } from './key-filters.ts';
import type { Grouping } from './physical-plan.ts';
import { addStage, type Flow, flowFrom, type Planning } from './planning.ts';

export function planAggregate(aggregate: Aggregate, filters: readonly KeyFilter[], planning: Planning): Flow {
  const pipelines = planning.flowOf(aggregate.input, savingWork(filtersBelow(aggregate.keys, filters)));
  const carried = aggregate.keys.filter(({ expression }) => !isHashable(expression.type));
  const compared = aggregate.keys.map((key) =>
    isHashable(key.expression.type) ? key : planning.ids.named('key', hashableKey(key.expression, planning.env)),
  );
  const keys = [...compared, ...carried];
  const grouping: Grouping = {
    keys: keys.map((key) => key.expression),
    comparedKeyCount: compared.length,
    aggregates: aggregate.aggregates.map((item) => item.expression),
  };
  const stage = addStage(planning, { kind: 'aggregate', pipelines, grouping });
  const attributes = [...keys, ...aggregate.aggregates].map((item) => item.attribute);
  return flowFrom({ kind: 'groups', stage, grouping }, attributes, planning);
}
