import { type IdSource, reference } from '../plan/build.ts';
import type { Expression } from '../plan/expression.ts';
import { idsOf } from '../plan/references.ts';
import { liveColumns } from './live-columns.ts';
import type { JoinTableStage, PhysicalPlan, Pipeline, ProbeStep, Stage, StageId, Step } from './physical-plan.ts';
import { withProjection, withSteps } from './planning.ts';
import { pipelinesOf } from './stage-inputs.ts';

/** The one pipeline that probes a table, and what its sink computes. */
interface Prober {
  /** Among the plan's stages; their number for its output. */
  readonly place: number;
  readonly pipeline: Pipeline;
  readonly used: readonly Expression[];
}

export function canTurnJoin(plan: PhysicalPlan, table: JoinTableStage): boolean {
  return table.mostRows !== undefined && proberOf(plan, table.id) !== undefined;
}

/** The same plan, but with an inner join's table built from its other side. The stages before it stay as they are. */
export function turnJoin(plan: PhysicalPlan, table: JoinTableStage, ids: IdSource): PhysicalPlan {
  const { place, pipeline, used } = proberOf(plan, table.id) as Prober;
  const at = probeAt(pipeline, table.id);
  const probe = pipeline.steps[at] as ProbeStep;
  const tableIds = idsOf(probe.tableAttributes);
  const decodesTable = (step: Step): boolean => step.kind === 'decode' && tableIds.has(step.code.id);
  const [before, after] = [pipeline.steps.slice(0, at), pipeline.steps.slice(at + 1)];
  const decoding = before.filter(decodesTable);
  const keys = probe.keys.map((key) => ids.attribute('key', key.type));
  const carried = liveColumns([...decoding, { ...probe, keys: [] }, ...after], used);

  const building = { ...pipeline, steps: before.filter((step) => !decodesTable(step)) };
  const rows = { pipelines: [building], columns: [...probe.keys, ...carried.map(reference)] };
  const items = probe.tableAttributes.map((attribute, index) => ({ attribute, expression: table.rows.columns[index] }));
  const turnedProbe: ProbeStep = {
    ...probe,
    keys: probe.tableAttributes.slice(0, keys.length).map(reference),
    tableAttributes: [...keys, ...carried],
  };
  const probing = withSteps(withProjection(table.rows.pipelines, items), ...decoding, turnedProbe, ...after);
  const rewrite = (pipelines: readonly Pipeline[]): Pipeline[] =>
    pipelines.flatMap((old) => (old === pipeline ? probing : [old])).map((kept) => withoutKeyFilters(kept, table.id));

  const turned: JoinTableStage = { ...table, rows, mostRows: undefined, isTurned: true };
  const stages = plan.stages.toSpliced(place, 0, turned).filter((stage) => stage !== table);
  const output = { ...plan.output, pipelines: rewrite(plan.output.pipelines) };
  return { ...plan, stages: stages.map((stage) => withPipelines(stage, rewrite)), output };
}

function proberOf({ stages, output }: PhysicalPlan, table: StageId): Prober | undefined {
  if (stages.some(({ kind }) => kind === 'recursion')) return undefined;
  const sinks = stages.map((stage) => ({ pipelines: pipelinesOf(stage), columns: usedBy(stage) }));
  const probers = [...sinks, output].flatMap(({ pipelines, columns }, place) =>
    pipelines.filter((from) => probeAt(from, table) >= 0).map((pipeline) => ({ place, pipeline, used: columns })),
  );
  // Flags must be set before the pipeline that reads them, and turning the join would move their probe.
  const setsFlags = probers[0]?.pipeline.steps.some((step) => step.kind === 'probe' && step.flagsMatches);
  return probers.length === 1 && !setsFlags ? probers[0] : undefined;
}

function usedBy(stage: Stage): readonly Expression[] {
  if (stage.kind === 'aggregate') return [...stage.grouping.keys, ...stage.grouping.aggregates];
  return stage.kind === 'recursion' ? [] : stage.rows.columns;
}

function probeAt({ steps }: Pipeline, table: StageId): number {
  return steps.findIndex((step) => step.kind === 'probe' && step.stage === table);
}

function withoutKeyFilters(pipeline: Pipeline, table: StageId): Pipeline {
  return { ...pipeline, steps: pipeline.steps.filter((step) => step.kind !== 'keyFilter' || step.stage !== table) };
}

function withPipelines(stage: Stage, rewrite: (pipelines: readonly Pipeline[]) => Pipeline[]): Stage {
  if (stage.kind === 'aggregate') return { ...stage, pipelines: rewrite(stage.pipelines) };
  if (stage.kind === 'recursion') return stage;
  return { ...stage, rows: { ...stage.rows, pipelines: rewrite(stage.rows.pipelines) } };
}
