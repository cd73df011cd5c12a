import { allOf, anyOf, filtered, reference } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import { substitute } from '../../plan/expression-tree.ts';
import type { With } from '../../plan/logical-plan.ts';
import { outputOf } from '../../plan/plan-tree.ts';
import { readersOf } from '../build/shared-scans.ts';
import type { Rule } from '../rule.ts';
import { impliedConditions } from './derive-conditions-from-or.ts';
import { settleFilters } from './settle-filters.ts';

/** A shared plan need not compute rows that each of its readers filters out. The readers keep their own filters. */
export const pushIntoSharedPlans: Rule<With> = {
  name: 'pushIntoSharedPlans',
  kinds: ['with'],
  order: 'bottomUp',
  rewrite(shared, context) {
    const columns = outputOf(shared.definition);
    const wanted: Expression[] = [];
    for (const { scan, parent } of readersOf(shared)) {
      const terms = parent.kind === 'filter' ? impliedConditions(parent.condition, scan) : [];
      if (terms.length === 0) return shared;
      const renames = new Map(scan.output.map(({ id }, position) => [id, reference(columns[scan.ordinals[position]])]));
      wanted.push(substitute(allOf(terms), renames));
    }
    return { ...shared, definition: settleFilters(filtered(shared.definition, [anyOf(wanted)]), context) };
  },
};
