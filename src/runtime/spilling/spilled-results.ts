import type { PhysicalPlan, Pipeline, Rows, Stage, StageId } from '../../planner/physical-plan.ts';
import { windowOver } from '../../planner/stage-inputs.ts';
import type { JobScope } from '../scheduling/job-scope.ts';
import { type Blocks, sliceOf } from './blocks.ts';
import { type Demand, runUpToJoin } from './cut-at-join.ts';
import { canSpillAggregate, spillAggregate } from './spilled-aggregate.ts';
import { type SpilledTable, spillTable } from './spilled-join.ts';
import { spillSort } from './spilled-sort.ts';
import type { Spiller } from './spiller.ts';

const ALL = Number.POSITIVE_INFINITY;

export function canSpill(stage: Stage): boolean {
  if (stage.kind === 'collect') return stage.count > 0;
  if (stage.kind === 'aggregate') return canSpillAggregate(stage);
  return stage.kind === 'sort' || stage.kind === 'joinTable';
}

/** The stages of a query whose results are on disk, and the way from a pipeline that reads them to one that can run. */
export class SpilledResults {
  private readonly spiller: Spiller;
  /** As a pipeline would get them from the stage: sorted, grouped, or with their window's columns. */
  private readonly rows = new Map<StageId, Blocks>();
  private readonly tables = new Map<StageId, SpilledTable>();

  constructor(spiller: Spiller) {
    this.spiller = spiller;
  }

  async runStage(stage: Stage, plan: PhysicalPlan, scope: JobScope): Promise<void> {
    const { spiller } = this;
    if (stage.kind === 'joinTable') this.tables.set(stage.id, await spillTable(stage, spiller, scope));
    if (stage.kind === 'aggregate') this.rows.set(stage.id, await spillAggregate(stage, spiller, scope));
    if (stage.kind === 'sort')
      this.rows.set(stage.id, await spillSort(stage, windowOver(stage.id, plan), spiller, scope));
    if (stage.kind !== 'collect') return;
    const { id, rows, offset, count } = stage;
    this.rows.set(id, sliceOf(await spiller.write(rows, scope, offset + count), offset, count));
  }

  forget(id: StageId): void {
    this.rows.delete(id);
    this.tables.delete(id);
  }

  /** The same stage, with pipelines that need no spilled stage. */
  async resolveStage(stage: Stage, scope: JobScope): Promise<Stage> {
    if (stage.kind === 'recursion') return stage;
    if (stage.kind === 'aggregate') {
      const used = [...stage.grouping.keys, ...stage.grouping.aggregates];
      return { ...stage, pipelines: await this.resolve(stage.pipelines, { used, enoughRows: ALL }, scope) };
    }
    const enoughRows = stage.kind === 'collect' ? stage.offset + stage.count : ALL;
    return { ...stage, rows: await this.resolveRows(stage.rows, scope, enoughRows) };
  }

  async resolveRows({ pipelines, columns }: Rows, scope: JobScope, enoughRows = ALL): Promise<Rows> {
    return { pipelines: await this.resolve(pipelines, { used: columns, enoughRows }, scope), columns };
  }

  /** Each join with a spilled table is run now, and its rows are left on disk in the scope. */
  private async resolve(pipelines: readonly Pipeline[], demand: Demand, scope: JobScope): Promise<Pipeline[]> {
    let resolved = pipelines.map((pipeline) => this.readingDisk(pipeline));
    for (let table = this.nextJoin(resolved); table !== undefined; table = this.nextJoin(resolved))
      resolved = await runUpToJoin(resolved, demand, table, this.spiller, scope);
    return resolved;
  }

  /** A spilled table that no pipeline reaches through another. */
  private nextJoin(pipelines: readonly Pipeline[]): SpilledTable | undefined {
    const tablesOfEach = pipelines.map(({ source, steps }) =>
      [source, ...steps].flatMap((part) => ('stage' in part ? (this.tables.get(part.stage) ?? []) : [])),
    );
    const waiting = new Set(tablesOfEach.flatMap((tables) => tables.slice(1)));
    return tablesOfEach.flat().find((table) => !waiting.has(table));
  }

  /** A table on disk has no set of keys to filter by. */
  private readingDisk(pipeline: Pipeline): Pipeline {
    const { source, attributes } = pipeline;
    const steps = pipeline.steps.filter((step) => step.kind !== 'keyFilter' || !this.tables.has(step.stage));
    const blocks = 'stage' in source ? this.rows.get(source.stage) : undefined;
    if (blocks === undefined) return { ...pipeline, steps };
    const ordinals = source.kind === 'stored' ? source.ordinals : [...attributes.keys()];
    return { ...pipeline, source: { kind: 'spilled', blocks, ordinals }, steps };
  }
}
