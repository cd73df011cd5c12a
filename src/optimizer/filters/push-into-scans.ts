import { conjuncts } from '../../plan/build.ts';
import type { Filter } from '../../plan/logical-plan.ts';
import { canFail } from '../facts/effects.ts';
import type { Rule } from '../rule.ts';
import { splitMovable } from './split-movable.ts';

/** Tells a scan which rows the filter above will drop, so that it may skip files and row groups. The filter stays. */
export const pushIntoScans: Rule<Filter> = {
  name: 'pushIntoScans',
  kinds: ['filter'],
  order: 'bottomUp',
  rewrite(filter) {
    if (filter.input.kind !== 'scan') return filter;
    const { moved } = splitMovable(conjuncts(filter.condition), (term) => !canFail(term));
    return moved.length === 0 ? filter : { ...filter, input: { ...filter.input, pruning: moved } };
  },
};
