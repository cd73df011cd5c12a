import { notImplemented } from '../errors/sql-error.ts';
import { isSandboxed } from '../functions/udf/index.ts';
import { conjuncts, filtered, passThrough, reference, TRUE } from '../plan/build.ts';
import type { Attribute, Expression, UdfCall } from '../plan/expression.ts';
import { childrenOf, mapChildren, someExpression } from '../plan/expression-tree.ts';
import type { Filter, LogicalPlan } from '../plan/logical-plan.ts';
import { expressionsOf, mapExpressions, outputOf } from '../plan/plan-tree.ts';
import { idsOf, usesOnly } from '../plan/references.ts';
import { type Flow, type Planning, StoredColumns, withSteps } from './planning.ts';

function needsBatches(expression: Expression): expression is UdfCall {
  return expression.kind === 'udf' && expression.definition.form === 'batch';
}

/** Such a function is faster on batches, and can also be called for one row. */
function prefersBatches(expression: Expression): expression is UdfCall {
  return expression.kind === 'udf' && isSandboxed(expression.definition);
}

function anyExpression(plan: LogicalPlan, test: (node: Expression) => boolean): boolean {
  return plan.kind !== 'scan' && expressionsOf(plan).some((expression) => someExpression(expression, test));
}

/**
 * A function of batches cannot run inside a loop over rows. So a step gathers the node's input with the arguments, the
 * function adds its column, and the node reads that column. Nested calls take one step each. This gives nothing for a
 * node that has no such call.
 */
export function planBatchUdfs(plan: LogicalPlan, planning: Planning): Flow | undefined {
  if (!anyExpression(plan, isBatchable)) return undefined;
  const flow = 'input' in plan ? planCalls(plan.kind === 'filter' ? guardsFirst(plan) : plan, planning) : undefined;
  if (flow !== undefined || !anyExpression(plan, needsBatches)) return flow;
  if (plan.kind === 'join' && plan.joinType === 'inner') {
    return planning.flowOf({ kind: 'filter', input: { ...plan, condition: TRUE }, condition: plan.condition });
  }
  const place =
    'input' in plan ? 'on the parameter of a lambda or a SQL function' : 'in the condition of an outer or semi join';
  throw notImplemented(`a batch UDF ${place}`);
}

function isBatchable(node: Expression): boolean {
  return needsBatches(node) || prefersBatches(node);
}

/** The terms before the last one with a call become a filter of their own, so that the call sees only their rows. */
function guardsFirst(filter: Filter): Filter {
  const terms = conjuncts(filter.condition);
  const last = terms.findLastIndex((term) => someExpression(term, isBatchable));
  return filtered(filtered(filter.input, terms.slice(0, last)), terms.slice(last)) as Filter;
}

function planCalls(plan: Extract<LogicalPlan, { input: LogicalPlan }>, planning: Planning): Flow | undefined {
  const { input } = plan;
  const inputIds = idsOf(outputOf(input));
  const calls: { attribute: Attribute; call: UdfCall }[] = [];
  const withoutCalls = (expression: Expression, isGuarded: boolean): Expression => {
    const isCertain = isGuarded ? () => false : certainChildren(expression);
    const node = mapChildren(expression, (child) => withoutCalls(child, !isCertain(child)));
    if (!(needsBatches(node) || (prefersBatches(node) && !isGuarded)) || !usesOnly(node, inputIds)) return node;
    const attribute = planning.ids.attribute(node.definition.name, node.type);
    calls.push({ attribute, call: node });
    return reference(attribute);
  };
  const readingResults = mapExpressions(plan, (expression) => withoutCalls(expression, false));
  if (calls.length === 0) return undefined;

  const stored = new StoredColumns(planning, outputOf(input));
  const udfs = calls.map(({ call }) => ({
    definition: call.definition,
    argOrdinals: call.args.map((arg) => stored.ordinalOf(arg)),
  }));
  const attributes = [...stored.attributes, ...calls.map(({ attribute }) => attribute)];
  const flow = withSteps(planning.flowOf(input), { kind: 'batchCalls', columns: stored.expressions, udfs, attributes });
  const planned: LogicalPlan = { kind: 'project', input, items: attributes.map(passThrough) };
  planning.plannedFlows.set(planned, flow);
  return planning.flowOf({ ...readingResults, input: planned } as LogicalPlan);
}

/** Tells the children that are evaluated whenever the node is, and whose errors are the node's own. */
function certainChildren(node: Expression): (child: Expression) => boolean {
  switch (node.kind) {
    case 'and':
    case 'or':
    case 'case':
    case 'coalesce': {
      const [first] = childrenOf(node);
      return (child) => child === first;
    }
    case 'aggregate':
      return (child) => node.filter === undefined || child === node.filter;
    case 'window':
      return () => node.function.kind !== 'aggregate' || node.function.filter === undefined;
    default:
      return () => node.kind !== 'lambda' && node.kind !== 'try';
  }
}
