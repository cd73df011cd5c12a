import type { Attribute, Call, Expression } from './expression.ts';
import { type ExpressionMapper, mapChildren, mapSortKeys } from './expression-tree.ts';
import type { Join, LogicalPlan } from './logical-plan.ts';

export type PlanMapper = (plan: LogicalPlan) => LogicalPlan;

const outputs = new WeakMap<LogicalPlan, readonly Attribute[]>();

export function outputOf(plan: LogicalPlan): readonly Attribute[] {
  let output = outputs.get(plan);
  if (output === undefined) {
    output = deriveOutput(plan);
    outputs.set(plan, output);
  }
  return output;
}

export function inputsOf(plan: LogicalPlan): LogicalPlan[] {
  const inputs: LogicalPlan[] = [];
  withMappedInputs(plan, collectInto(inputs));
  return inputs;
}

/** The node's own expressions. For a Generate, those are its generator's arguments. */
export function expressionsOf(plan: LogicalPlan): Expression[] {
  const expressions: Expression[] = [];
  withMappedExpressions(plan, collectInto(expressions));
  return expressions;
}

/** Returns the node itself when no input changed. */
export function mapInputs(plan: LogicalPlan, map: PlanMapper): LogicalPlan {
  return rebuildIfChanged(plan, withMappedInputs, map);
}

/** Returns the node itself when no expression changed. An aggregate or window call must map to one of its kind. */
export function mapExpressions(plan: LogicalPlan, map: ExpressionMapper): LogicalPlan {
  return rebuildIfChanged(plan, withMappedExpressions, map);
}

function collectInto<T>(found: T[]): (item: T) => T {
  return (item) => {
    found.push(item);
    return item;
  };
}

function rebuildIfChanged<T>(
  plan: LogicalPlan,
  rebuild: (plan: LogicalPlan, map: (part: T) => T) => LogicalPlan,
  map: (part: T) => T,
): LogicalPlan {
  let changed = false;
  const rebuilt = rebuild(plan, (part) => {
    const mapped = map(part);
    changed ||= mapped !== part;
    return mapped;
  });
  return changed ? rebuilt : plan;
}

function deriveOutput(plan: LogicalPlan): readonly Attribute[] {
  switch (plan.kind) {
    case 'scan':
    case 'memoryScan':
    case 'sharedScan':
    case 'values':
    case 'union':
    case 'recursion':
      return plan.output;
    case 'range':
      return [plan.attribute];
    case 'filter':
    case 'sort':
    case 'limit':
    case 'hint':
      return outputOf(plan.input);
    case 'project':
      return plan.items.map((item) => item.attribute);
    case 'aggregate':
      return [...plan.keys, ...plan.aggregates].map((item) => item.attribute);
    case 'expand':
    case 'generate':
      return [...outputOf(plan.input), ...plan.added];
    case 'window':
      return [...outputOf(plan.input), ...plan.calls.map((call) => call.attribute)];
    case 'join':
      return joinOutput(plan);
    case 'setOperation':
      return outputOf(plan.left);
    case 'with':
      return outputOf(plan.body);
  }
}

function joinOutput({ joinType, left, right, mark }: Join): readonly Attribute[] {
  if (joinType === 'semi' || joinType === 'anti') return outputOf(left);
  if (mark !== undefined) return [...outputOf(left), mark];
  const padsLeft = joinType === 'right' || joinType === 'full';
  const padsRight = joinType !== 'inner' && joinType !== 'right';
  return [...sideOutput(left, padsLeft), ...sideOutput(right, padsRight)];
}

function sideOutput(side: LogicalPlan, padded: boolean): readonly Attribute[] {
  return outputOf(side).map((column) => (padded && column.notNull ? { ...column, notNull: false } : column));
}

function withMappedInputs(plan: LogicalPlan, map: PlanMapper): LogicalPlan {
  switch (plan.kind) {
    case 'scan':
    case 'memoryScan':
    case 'sharedScan':
    case 'values':
    case 'range':
      return plan;
    case 'join':
    case 'setOperation':
      return { ...plan, left: map(plan.left), right: map(plan.right) };
    case 'union':
      return { ...plan, inputs: plan.inputs.map((input) => map(input)) };
    case 'with':
      return { ...plan, definition: map(plan.definition), body: map(plan.body) };
    case 'recursion':
      return { ...plan, anchor: map(plan.anchor), step: map(plan.step) };
    default:
      return { ...plan, input: map(plan.input) };
  }
}

function withMappedExpressions(plan: LogicalPlan, map: ExpressionMapper): LogicalPlan {
  const mapItems = <T extends { readonly expression: Expression }>(items: readonly T[]): T[] =>
    items.map((item) => ({ ...item, expression: map(item.expression) }));
  switch (plan.kind) {
    case 'scan':
      return { ...plan, pruning: plan.pruning.map((condition) => map(condition)) };
    case 'filter':
    case 'join':
      return { ...plan, condition: map(plan.condition) };
    case 'project':
      return { ...plan, items: mapItems(plan.items) };
    case 'aggregate':
      return { ...plan, keys: mapItems(plan.keys), aggregates: mapItems(plan.aggregates) };
    case 'expand':
      return { ...plan, projections: plan.projections.map((row) => row.map((cell) => map(cell))) };
    case 'window':
      return { ...plan, calls: mapItems(plan.calls) };
    case 'generate':
      return { ...plan, generator: mapChildren(plan.generator, map) as Call };
    case 'sort':
      return { ...plan, keys: mapSortKeys(plan.keys, map) };
    default:
      return plan;
  }
}
