import type { Expression } from '../../plan/expression.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { outerReferences } from '../../plan/references.ts';
import { distinctRows, share } from '../build/plans.ts';
import type { OptimizerContext } from '../rule.ts';
import { type Domain, sameKeys } from './domain.ts';
import { pullUpConditions } from './pull-up-conditions.ts';
import { pushDomain } from './push-domain.ts';

/** The right side of a join, and its conditions. */
export interface Probe {
  readonly right: LogicalPlan;
  readonly conditions: readonly Expression[];
}

/**
 * Two uncorrelated plans. The rows of `right` that meet `conditions` for a row of `left` are the rows that the
 * correlated plan gave for it. `right` has that plan's columns, and perhaps more.
 */
export interface Separated extends Probe {
  readonly left: LogicalPlan;
  /** Must wrap the plan that joins the two. */
  readonly around: (body: LogicalPlan) => LogicalPlan;
}

export function separate(outer: LogicalPlan, correlated: LogicalPlan, context: OptimizerContext): Separated {
  const pulled = pullUpConditions(correlated, context);
  if (pulled) return { left: outer, right: pulled.plan, conditions: pulled.conditions, around: (body) => body };

  const columns = [...outerReferences(correlated).values()];
  const shared = share(outer, 'outer', context.ids);
  const domain: Domain = { context, columns, read: () => distinctRows(shared.readAgain(columns)) };
  const { plan, keys } = pushDomain(correlated, domain);
  return { left: shared.reader, right: plan, conditions: sameKeys(domain, columns, keys), around: shared.around };
}
