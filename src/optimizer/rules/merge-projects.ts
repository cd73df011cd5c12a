import type { ColumnId } from '../../plan/expression.ts';
import { substitute, visitExpression } from '../../plan/expression-tree.ts';
import type { Project } from '../../plan/logical-plan.ts';
import { outputOf } from '../../plan/plan-tree.ts';
import { columnsOf, definitionsOf, isPassThrough } from '../facts/columns.ts';
import { costOf } from '../facts/cost.ts';
import { hasVolatile } from '../facts/effects.ts';
import type { Rule } from '../rule.ts';

/** Keeps a long chain of projections from becoming one expression too deep to walk. */
const MAX_INLINED_COST = 200;

/**
 * Removes a projection that changes nothing, and makes one of two. A computed column is inlined only where it is used
 * once and not inside a lambda, so no work is repeated.
 */
export const mergeProjects: Rule<Project> = {
  name: 'mergeProjects',
  kinds: ['project'],
  order: 'bottomUp',
  rewrite(upper) {
    const lower = upper.input;
    const project = lower.kind === 'project' && canMerge(upper, lower) ? merged(upper, lower) : upper;
    return changesNothing(project) ? project.input : project;
  },
};

function merged(upper: Project, lower: Project): Project {
  const definitions = definitionsOf(lower.items);
  const items = upper.items.map((item) => ({ ...item, expression: substitute(item.expression, definitions) }));
  return { ...upper, input: lower.input, items };
}

function changesNothing({ items, input }: Project): boolean {
  const columns = outputOf(input);
  return (
    items.length === columns.length &&
    items.every((item, position) => isPassThrough(item) && item.attribute.id === columns[position].id)
  );
}

function canMerge(upper: Project, lower: Project): boolean {
  const computed = lower.items.filter(({ expression }) => costOf(expression) > 0);
  if (computed.length === 0) return true;
  const uses = countUses(upper);
  const isPassedOn = new Set(upper.items.map(({ expression }) => expression.kind === 'column' && expression.id));
  return computed.every(({ attribute, expression }) => {
    const count = uses.get(attribute.id) ?? 0;
    if (count !== 1) return count === 0;
    return isPassedOn.has(attribute.id) || (!hasVolatile(expression) && costOf(expression) <= MAX_INLINED_COST);
  });
}

function countUses({ items }: Project): Map<ColumnId, number> {
  const uses = new Map<ColumnId, number>();
  for (const { expression } of items) {
    visitExpression(expression, (node) => {
      if (node.kind === 'column') uses.set(node.id, (uses.get(node.id) ?? 0) + 1);
      // A lambda would repeat an inlined expression, and `try` would hide its errors.
      if (node.kind === 'lambda' || node.kind === 'try') for (const id of columnsOf(node)) uses.set(id, Infinity);
    });
  }
  return uses;
}
