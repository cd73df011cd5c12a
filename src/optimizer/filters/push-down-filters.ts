import { conjuncts, filtered, reference } from '../../plan/build.ts';
import type { Expression, NamedExpression } from '../../plan/expression.ts';
import { substitute } from '../../plan/expression-tree.ts';
import type { Filter, Join, LogicalPlan, Union, Window } from '../../plan/logical-plan.ts';
import { outputOf } from '../../plan/plan-tree.ts';
import { columnsOf, definitionsOf, isComputableFrom } from '../facts/columns.ts';
import { costOf, depthOf } from '../facts/cost.ts';
import { canFail, hasVolatile } from '../facts/effects.ts';
import type { Rule } from '../rule.ts';
import { pushIntoJoin } from './push-into-join.ts';
import { splitMovable } from './split-movable.ts';

/** How much work a condition may repeat in order to run before the projection that does it. */
const MAX_REPEATED_COST = 12;
/** Below a long chain of projections, each condition would otherwise hold all the work above it. */
const MAX_GROWN_DEPTH = 12;

/** Moves each conjunct as near to the data as it can go. `splitMovable` keeps those that can fail behind their guards. */
export const pushDownFilters: Rule<Filter | Join> = {
  name: 'pushDownFilters',
  kinds: ['filter', 'join'],
  order: 'topDown',
  rewrite: pushOneLevel,
};

function pushOneLevel(node: LogicalPlan): LogicalPlan {
  if (node.kind === 'join') return pushIntoJoin(node, []) ?? node;
  if (node.kind !== 'filter') return node;
  const { input } = node;
  const terms = conjuncts(node.condition);
  if (terms.length === 0) return pushOneLevel(input);
  if (input.kind === 'filter') return pushOneLevel(filtered(input.input, [...conjuncts(input.condition), ...terms]));
  return pushBelow(input, terms) ?? node;
}

/** Gives `undefined` when no term can move. */
function pushBelow(node: LogicalPlan, terms: readonly Expression[]): LogicalPlan | undefined {
  switch (node.kind) {
    case 'join':
      return pushIntoJoin(node, terms);
    case 'union':
      return pushIntoUnion(node, terms);
    case 'with':
      return { ...node, body: filtered(node.body, terms) };
    case 'project':
      return pushThroughItems(node, node.items, terms);
    case 'aggregate':
      // A condition on keys drops whole groups. Without keys there is one row, however few the input has.
      return node.keys.length > 0 ? pushThroughItems(node, node.keys, terms) : undefined;
    case 'window':
      return pushAccepted(node, terms, (term) => dropsWholePartitions(term, node));
    case 'generate':
      // A row for which the generator gives nothing never reached the condition.
      return pushAccepted(node, terms, (term) => isComputableFrom(term, node.input) && (node.outer || !canFail(term)));
    case 'expand':
    case 'sort':
    case 'hint':
      return pushAccepted(node, terms, (term) => isComputableFrom(term, node.input));
    default:
      return undefined;
  }
}

type SingleInputPlan = Extract<LogicalPlan, { readonly input: LogicalPlan }>;

function pushAccepted(
  node: SingleInputPlan,
  terms: readonly Expression[],
  accepts: (term: Expression) => boolean,
  translate: (term: Expression) => Expression = (term) => term,
): LogicalPlan | undefined {
  const { moved, kept } = splitMovable(terms, accepts);
  return moved.length === 0
    ? undefined
    : filtered({ ...node, input: filtered(node.input, moved.map(translate)) }, kept);
}

function pushThroughItems(
  node: SingleInputPlan,
  items: readonly NamedExpression[],
  terms: readonly Expression[],
): LogicalPlan | undefined {
  if (items.some(({ expression }) => hasVolatile(expression))) return undefined;
  const definitions = definitionsOf(items);
  const translate = (term: Expression): Expression => substitute(term, definitions);
  const accepts = (term: Expression): boolean =>
    columnsOf(term).every((id) => definitions.has(id)) && isAffordable(translate(term), term);
  return pushAccepted(node, terms, accepts, translate);
}

function isAffordable(translated: Expression, term: Expression): boolean {
  const isShallow = depthOf(translated) <= Math.max(depthOf(term), MAX_GROWN_DEPTH);
  return isShallow && costOf(translated) <= costOf(term) + MAX_REPEATED_COST;
}

function dropsWholePartitions(term: Expression, { calls }: Window): boolean {
  return columnsOf(term).every((id) =>
    calls.every(({ expression }) => expression.partitionBy.some((key) => key.kind === 'column' && key.id === id)),
  );
}

function pushIntoUnion(union: Union, terms: readonly Expression[]): LogicalPlan | undefined {
  const { moved, kept } = splitMovable(terms, () => true);
  if (moved.length === 0) return undefined;
  const inputs = union.inputs.map((input) => {
    const renames = new Map(outputOf(input).map((column, position) => [union.output[position].id, reference(column)]));
    return filtered(
      input,
      moved.map((term) => substitute(term, renames)),
    );
  });
  return filtered({ ...union, inputs }, kept);
}
