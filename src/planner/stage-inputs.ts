import type { PhysicalPlan, Pipeline, Stage, StageId, WindowSpec } from './physical-plan.ts';

/** For each stage of the plan, by index: the earlier stages whose results nothing reads after it. */
export function resultsSpentBy({ stages, output }: PhysicalPlan): StageId[][] {
  const lastReader = new Map<StageId, number>();
  for (const [index, stage] of stages.entries()) {
    for (const id of pipelinesOf(stage).flatMap(stagesReadBy)) lastReader.set(id, index);
  }
  for (const id of output.pipelines.flatMap(stagesReadBy)) lastReader.delete(id);
  const spent = stages.map((): StageId[] => []);
  for (const { id } of stages) {
    const index = lastReader.get(id);
    if (index !== undefined) spent[index].push(id);
  }
  return spent;
}

export function pipelinesOf(stage: Stage): readonly Pipeline[] {
  if (stage.kind === 'aggregate') return stage.pipelines;
  if (stage.kind !== 'recursion') return stage.rows.pipelines;
  return [...stage.anchor.pipelines, ...stage.step.stages.flatMap(pipelinesOf), ...stage.step.output.pipelines];
}

/** The window that reads a sort's rows, if one does. */
export function windowOver(sort: StageId, { stages, output }: PhysicalPlan): WindowSpec | undefined {
  for (const { source } of [...stages.flatMap(pipelinesOf), ...output.pipelines]) {
    if (source.kind === 'sorted' && source.stage === sort) return source.window;
  }
  return undefined;
}

function stagesReadBy({ source, steps }: Pipeline): StageId[] {
  return [source, ...steps].flatMap((part) => ('stage' in part ? [part.stage] : []));
}
