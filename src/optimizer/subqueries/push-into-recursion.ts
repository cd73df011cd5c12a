import { filtered } from '../../plan/build.ts';
import type { LogicalPlan, Recursion } from '../../plan/logical-plan.ts';
import { mapInputs, outputOf } from '../../plan/plan-tree.ts';
import { freshColumn, selected } from '../build/plans.ts';
import { type Domain, type Keyed, sameKeys } from './domain.ts';

/**
 * Each row carries its combination's keys from round to round. The step reads only the rows of the outer values at
 * hand, which is a correlation like any other for `push` to remove.
 */
export function pushIntoRecursion(recursion: Recursion, domain: Domain, push: (plan: LogicalPlan) => Keyed): Keyed {
  const freshKeys = (): Keyed['keys'] => domain.columns.map((column) => freshColumn(column, domain.context.ids));

  function readingOwnRows(plan: LogicalPlan): LogicalPlan {
    if (plan.kind !== 'sharedScan' || plan.sharedId !== recursion.sharedId) return mapInputs(plan, readingOwnRows);
    const keys = freshKeys();
    const ordinals = [...plan.ordinals, ...keys.map((_, index) => recursion.output.length + index)];
    const scan = { ...plan, output: [...plan.output, ...keys], ordinals };
    return filtered(scan, sameKeys(domain, keys, domain.columns));
  }

  function keyed(plan: LogicalPlan, columns: Keyed['keys']): LogicalPlan {
    const pushed = push(plan);
    return selected(pushed.plan, [...columns, ...pushed.keys]);
  }

  const anchor = keyed(recursion.anchor, outputOf(recursion.anchor));
  const step = keyed(readingOwnRows(recursion.step), outputOf(recursion.step));
  const keys = freshKeys();
  // A limit above counts the rows of each combination apart, so no total is enough.
  return { plan: { ...recursion, anchor, step, output: [...recursion.output, ...keys], enoughRows: undefined }, keys };
}
