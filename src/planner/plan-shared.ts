import { internalError } from '../errors/sql-error.ts';
import { reference } from '../plan/build.ts';
import type { LogicalPlan, Recursion, SharedScan, With } from '../plan/logical-plan.ts';
import { outputOf } from '../plan/plan-tree.ts';
import type { KeyFilter } from './key-filters.ts';
import type { Rows } from './physical-plan.ts';
import { ALL_ROWS } from './plan-order.ts';
import { addStage, type Flow, flowFrom, type Planning } from './planning.ts';

export function rowsOf(plan: LogicalPlan, planning: Planning): Rows {
  return { pipelines: planning.flowOf(plan), columns: outputOf(plan).map(reference) };
}

export function planWith(plan: With, filters: readonly KeyFilter[], planning: Planning): Flow {
  const stage = addStage(planning, { kind: 'collect', rows: rowsOf(plan.definition, planning), ...ALL_ROWS });
  planning.sharedStages.set(plan.sharedId, stage);
  return planning.flowOf(plan.body, filters);
}

export function planSharedScan({ sharedId, ordinals, output, name }: SharedScan, planning: Planning): Flow {
  const stage = planning.sharedStages.get(sharedId);
  if (stage === undefined) throw internalError(`The shared plan ${name} is read outside its scope.`);
  return flowFrom({ kind: 'stored', stage, ordinals }, output, planning);
}

export function planRecursion(plan: Recursion, planning: Planning): Flow {
  const anchor = rowsOf(plan.anchor, planning);
  const id = planning.nextStageId();
  planning.sharedStages.set(plan.sharedId, id);
  const round = planning.nested();
  const step = { output: rowsOf(plan.step, round), stages: round.stages };
  const { maxLevels, maxRows, enoughRows = Number.POSITIVE_INFINITY } = plan;
  planning.stages.push({ kind: 'recursion', id, anchor, step, maxLevels, maxRows, enoughRows });
  return flowFrom({ kind: 'stored', stage: id, ordinals: [...plan.output.keys()] }, plan.output, planning);
}
