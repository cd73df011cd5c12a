import { typeName } from '../types/type-names.ts';
import type { ColumnId, Expression, FrameBound, SortKey } from './expression.ts';
import { childrenOf } from './expression-tree.ts';
import type { LogicalPlan } from './logical-plan.ts';
import { expressionsOf, inputsOf, outputOf } from './plan-tree.ts';

/** Text that is equal for expressions that mean the same, whatever their labels and the names of their variables. */
export function expressionKey(expression: Expression): string {
  return keyOf(expression, new Map());
}

export function sameExpression(left: Expression, right: Expression): boolean {
  return left === right || (left.kind === right.kind && expressionKey(left) === expressionKey(right));
}

function keyOf(node: Expression, variables: Map<ColumnId, number>): string {
  if (node.kind === 'column') return variables.has(node.id) ? `$${variables.get(node.id)}` : `#${node.id}`;
  const declared = node.kind === 'lambda' ? node.parameters : node.kind === 'let' ? [node.variable] : [];
  for (const { id } of declared) variables.set(id, variables.size);
  const children = childrenOf(node).map((child) => keyOf(child, variables));
  if (node.kind === 'subquery') children.push(planKey(node.plan, variables));
  // Unlike `join`, `+` does not copy its parts, which would take quadratic time in a deep tree.
  return `${children.reduce((key, child) => `${key}${child},`, `${node.kind}:${detailOf(node)}(`)})`;
}

/** A subquery's own columns count as variables: two mentions of one subquery have different ids for them. */
function planKey(plan: LogicalPlan, variables: Map<ColumnId, number>): string {
  const inputs = inputsOf(plan).map((input) => planKey(input, variables));
  for (const { id } of outputOf(plan)) if (!variables.has(id)) variables.set(id, variables.size);
  const expressions = expressionsOf(plan).map((expression) => keyOf(expression, variables));
  return `${plan.kind}:${dataKey(planDetailOf(plan))}(${[...inputs, ...expressions].join(',')})`;
}

/** What tells a plan node from others of its kind, apart from its inputs and expressions. */
function planDetailOf(plan: LogicalPlan): unknown {
  switch (plan.kind) {
    case 'scan':
      return [
        plan.name,
        plan.ordinals,
        plan.files.options,
        plan.files.unlisted?.id ?? plan.files.files.map(({ path }) => path),
      ];
    case 'memoryScan':
      return [plan.name, plan.ordinals];
    case 'sharedScan':
    case 'with':
    case 'recursion':
      return plan.sharedId;
    case 'values':
      return [plan.output.map(({ type }) => typeName(type)), plan.rows];
    case 'range':
      return [plan.start, plan.end, plan.step];
    case 'aggregate':
      return plan.keys.length;
    case 'expand':
      return plan.added.length;
    case 'generate':
      return [detailOf(plan.generator), plan.outer];
    case 'sort':
      return orderKey(plan.keys);
    case 'limit':
      return [plan.count, plan.offset];
    case 'join':
      return plan.joinType;
    case 'setOperation':
      return [plan.operation, plan.all];
    default:
      return undefined;
  }
}

/** What tells a node from others of its kind, apart from its children. */
export function detailOf(node: Expression): string {
  switch (node.kind) {
    case 'literal':
      return typeName(node.type) + dataKey(node.value);
    case 'parameter':
      return String(node.index);
    case 'call':
      if (node.volatile) return node.name + dataKey(node.options);
      return [node.name, typeName(node.type), node.env.ansi, node.env.timeZone, dataKey(node.options)].join(' ');
    case 'udf':
      return JSON.stringify(node.definition.name);
    case 'cast':
      return [typeName(node.type), node.mode, node.env.timeZone].join(' ');
    case 'inList':
      return dataKey(node.values);
    case 'subquery':
      return node.form;
    case 'aggregate':
      return [
        node.name,
        !!node.distinct,
        !!node.filter,
        node.env.ansi,
        dataKey(node.options),
        orderKey(node.orderBy),
      ].join(' ');
    case 'window': {
      const { frame, partitionBy, orderBy } = node;
      const window = [partitionBy.length, orderKey(orderBy), frame.unit, boundKey(frame.start), boundKey(frame.end)];
      return [detailOf(node.function), ...window].join(' ');
    }
    default:
      return '';
  }
}

function orderKey(keys: readonly SortKey[] = []): string {
  return keys.map((key) => `${key.descending}/${key.nullsFirst}`).join();
}

function boundKey(bound: FrameBound): string {
  return bound.kind === 'rows' ? String(bound.offset) : bound.kind;
}

function dataKey(data: unknown): string {
  return JSON.stringify(data ?? null, (_, part) => {
    if (typeof part === 'bigint' || typeof part === 'number') return Object.is(part, -0) ? '-0' : String(part);
    return part instanceof Map || part instanceof Set ? [...part] : part;
  });
}
