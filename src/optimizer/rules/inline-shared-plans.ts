import { reference } from '../../plan/build.ts';
import type { LogicalPlan, With } from '../../plan/logical-plan.ts';
import { inputsOf, outputOf } from '../../plan/plan-tree.ts';
import { mapReaders, readersOf } from '../build/shared-scans.ts';
import type { Rule } from '../rule.ts';

/** A plan with one reader gains nothing from being stored, unless that reader runs in every round of a recursion. */
export const inlineSharedPlans: Rule<With> = {
  name: 'inlineSharedPlans',
  kinds: ['with'],
  order: 'bottomUp',
  rewrite(shared) {
    const { sharedId, definition, body } = shared;
    const readerCount = readersOf(shared).length;
    if (readerCount === 0) return body;
    if (readerCount > 1 || hasRecursion(body)) return shared;
    const columns = outputOf(definition);
    return mapReaders(body, sharedId, ({ output, ordinals }) => ({
      kind: 'project',
      input: definition,
      items: output.map((attribute, position) => ({ attribute, expression: reference(columns[ordinals[position]]) })),
    }));
  },
};

function hasRecursion(plan: LogicalPlan): boolean {
  return plan.kind === 'recursion' || inputsOf(plan).some(hasRecursion);
}
