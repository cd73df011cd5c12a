import { notImplemented } from '../errors/sql-error.ts';
import { passThrough, reference, TRUE } from '../plan/build.ts';
import type { Attribute, Expression, UdfCall } from '../plan/expression.ts';
import { someExpression, transformUp } from '../plan/expression-tree.ts';
import type { LogicalPlan } from '../plan/logical-plan.ts';
import { expressionsOf, inputsOf, mapExpressions, outputOf } from '../plan/plan-tree.ts';
import { idsOf, usesOnly } from '../plan/references.ts';
import { ALL_ROWS } from './plan-order.ts';
import { addStage, type Flow, flowFrom, type Planning, StoredColumns } from './planning.ts';

function isBatchUdf(expression: Expression): expression is UdfCall {
  return expression.kind === 'udf' && expression.definition.form === 'batch';
}

export function callsBatchUdf(plan: LogicalPlan): boolean {
  return plan.kind !== 'scan' && expressionsOf(plan).some((expression) => someExpression(expression, isBatchUdf));
}

/**
 * A batch UDF cannot run inside a loop over rows. So the node's input is stored with the arguments, the function adds
 * its column to each stored batch, and the node reads that column. Nested calls take one round each.
 */
export function planBatchUdfs(plan: LogicalPlan, planning: Planning): Flow {
  if (plan.kind === 'join' && plan.joinType === 'inner') {
    return planning.flowOf({ kind: 'filter', input: { ...plan, condition: TRUE }, condition: plan.condition });
  }
  if (!('input' in plan)) throw notImplemented('a batch UDF in the condition of an outer or semi join');
  const [input] = inputsOf(plan);
  const inputIds = idsOf(outputOf(input));
  const stored = new StoredColumns(planning, outputOf(input));
  const calls: { attribute: Attribute; call: UdfCall }[] = [];
  const readingResults = mapExpressions(plan, (expression) =>
    transformUp(expression, (node) => {
      if (!isBatchUdf(node) || !usesOnly(node, inputIds)) return node;
      const attribute = planning.ids.attribute(node.definition.name, node.type);
      calls.push({ attribute, call: node });
      return reference(attribute);
    }),
  );
  if (calls.length === 0) throw notImplemented('a batch UDF on the parameter of a lambda or a SQL function');

  const udfs = calls.map(({ call }) => ({
    definition: call.definition,
    argOrdinals: call.args.map((arg) => stored.ordinalOf(arg)),
  }));
  const stage = addStage(planning, {
    kind: 'collect',
    rows: { pipelines: planning.flowOf(input), columns: stored.expressions },
    ...ALL_ROWS,
  });
  const attributes = [...stored.attributes, ...calls.map(({ attribute }) => attribute)];
  const flow = flowFrom({ kind: 'stored', stage, ordinals: [...stored.attributes.keys()], udfs }, attributes, planning);
  const planned: LogicalPlan = { kind: 'project', input, items: attributes.map(passThrough) };
  planning.plannedFlows.set(planned, flow);
  return planning.flowOf({ ...readingResults, input: planned } as LogicalPlan);
}
