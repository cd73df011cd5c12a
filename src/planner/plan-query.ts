import { internalError } from '../errors/sql-error.ts';
import type { BindContext } from '../functions/definition.ts';
import { reference } from '../plan/build.ts';
import { isVolatile } from '../plan/expression-tree.ts';
import type { LogicalPlan, Union } from '../plan/logical-plan.ts';
import { expressionsOf, outputOf } from '../plan/plan-tree.ts';
import { withCodedStrings } from './coded-strings/index.ts';
import { filtersBelow, filtersOn, type KeyFilter, keyFilterSteps } from './key-filters.ts';
import type { PhysicalPlan } from './physical-plan.ts';
import { planAggregate } from './plan-aggregate.ts';
import { planBatchUdfs } from './plan-batch-udfs.ts';
import { planJoin } from './plan-join.ts';
import { planLimit, planSort } from './plan-order.ts';
import { planRecursion, planSharedScan, planWith, rowsOf } from './plan-shared.ts';
import { planWindow } from './plan-window.ts';
import { type Flow, flowFrom, type Planning, withProjection, withSteps } from './planning.ts';
import { limitRanks } from './rank-limit.ts';

/** Cuts an optimized plan into pipelines, at each operator that must see all of its input first. */
export function planQuery(plan: LogicalPlan, context: BindContext): PhysicalPlan {
  let lastStageId = 0;
  const sharedStages = new Map();
  const plannedFlows = new Map();
  const startPlanning = (): Planning => {
    const planning: Planning = {
      env: context.env,
      ids: context.ids,
      stages: [],
      sharedStages,
      plannedFlows,
      nextStageId: () => ++lastStageId,
      flowOf: (node, filters = []) => flowOf(node, filters, planning),
      nested: startPlanning,
    };
    return planning;
  };
  const planning = startPlanning();
  const alwaysSpills = context.env.settings['firesteel.spill.always'] === 'true';
  return withCodedStrings({ output: rowsOf(plan, planning), stages: planning.stages, alwaysSpills }, planning);
}

function flowOf(plan: LogicalPlan, offered: readonly KeyFilter[], planning: Planning): Flow {
  const planned = planning.plannedFlows.get(plan) ?? planBatchUdfs(plan, planning);
  if (planned !== undefined) return planned;
  // A seeded `rand` must see every row that it would see without the join above.
  const filters = offered.length > 0 && expressionsOf(plan).some(isVolatile) ? [] : offered;
  switch (plan.kind) {
    case 'scan':
    case 'memoryScan':
    case 'values':
    case 'range':
      return withSteps(flowFrom(plan, outputOf(plan), planning), ...keyFilterSteps(outputOf(plan), filters));
    case 'sharedScan':
      return withSteps(planSharedScan(plan, planning), ...keyFilterSteps(plan.output, filters));
    case 'filter': {
      const input = planning.flowOf(plan.input, filters);
      limitRanks(input, plan.condition, planning);
      return withSteps(input, { kind: 'filter', condition: plan.condition });
    }
    case 'project':
      return withProjection(planning.flowOf(plan.input, filtersBelow(plan.items, filters)), plan.items);
    case 'expand': {
      const { input, ...step } = plan;
      return withSteps(planning.flowOf(input, filtersOn(input, filters)), step);
    }
    case 'generate': {
      const { input, ...step } = plan;
      return withSteps(planning.flowOf(input, filtersOn(input, filters)), step);
    }
    case 'hint':
      return planning.flowOf(plan.input, filters);
    case 'aggregate':
      return planAggregate(plan, filters, planning);
    case 'join':
      return planJoin(plan, filters, planning);
    case 'union':
      return planUnion(plan, filters, planning);
    case 'window':
      return planWindow(plan, planning);
    case 'sort':
      return planSort(plan, planning);
    case 'limit':
      return planLimit(plan, planning);
    case 'with':
      return planWith(plan, filters, planning);
    case 'recursion':
      return planRecursion(plan, planning);
    case 'setOperation':
      throw internalError('A set operation reached the planner.');
  }
}

function planUnion(union: Union, filters: readonly KeyFilter[], planning: Planning): Flow {
  return union.inputs.flatMap((input) => {
    const items = outputOf(input).map((column, index) => ({
      attribute: union.output[index],
      expression: reference(column),
    }));
    return withProjection(planning.flowOf(input, filtersBelow(items, filters)), items);
  });
}
