import { explainAttribute } from '../plan/explain/index.ts';
import type { Attribute } from '../plan/expression.ts';
import type { LogicalPlan } from '../plan/logical-plan.ts';
import { inputsOf, outputOf } from '../plan/plan-tree.ts';
import { idsOf, outerReferences } from '../plan/references.ts';

/** Says what is wrong with a rewritten plan, if anything is. */
export function findPlanFault(plan: LogicalPlan, original: LogicalPlan): string | undefined {
  const [missing] = outerReferences(plan).values();
  if (missing) return `the column ${explainAttribute(missing)} is used where nothing produces it`;
  const idList = (node: LogicalPlan): string => outputOf(node).reduce((list, { id }) => `${list} #${id}`, '');
  if (idList(plan) !== idList(original)) return `the result has the columns${idList(plan)}, not${idList(original)}`;
  return findNodeFault(plan);
}

function findNodeFault(plan: LogicalPlan): string | undefined {
  const inputs = inputsOf(plan);
  const taken = inputs.length > 0 ? idsOf(outputOf(inputs[0])) : undefined;
  const clash = introducedColumns(plan).find(({ id }) => taken?.has(id));
  if (clash) return `a ${plan.kind} node produces ${explainAttribute(clash)} a second time`;
  const matchesByPosition = plan.kind === 'union' || plan.kind === 'recursion';
  if (matchesByPosition && inputs.some((input) => outputOf(input).length !== plan.output.length)) {
    return `the inputs of a ${plan.kind} node differ in width`;
  }
  return inputs.map(findNodeFault).find((fault) => fault !== undefined);
}

/** The columns that a node brings in besides those of its first input. */
function introducedColumns(plan: LogicalPlan): readonly Attribute[] {
  switch (plan.kind) {
    case 'join':
      return [...outputOf(plan.right), ...(plan.mark ? [plan.mark] : [])];
    case 'project':
      return plan.items
        .filter(({ attribute, expression }) => expression.kind !== 'column' || expression.id !== attribute.id)
        .map(({ attribute }) => attribute);
    case 'aggregate':
      return plan.aggregates.map(({ attribute }) => attribute);
    case 'window':
      return plan.calls.map(({ attribute }) => attribute);
    case 'expand':
    case 'generate':
      return plan.added;
    default:
      return [];
  }
}
