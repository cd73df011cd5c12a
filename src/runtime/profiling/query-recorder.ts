import type { PhysicalPlan, Pipeline, Stage, StageId } from '../../planner/physical-plan.ts';
import type { Arena } from '../memory/arena.ts';
import type { Job } from '../scheduling/task.ts';
import type { QueryProfile, WorkSpan } from './profile.ts';
import type { ProgressBoard } from './progress.ts';
import { type PipelineRecord, StageRecord } from './stage-record.ts';
import { now, type TaskMeasures } from './task-meter.ts';

/** A long recursion runs more jobs than a timeline can show. The later ones still count in the sums. */
const MAX_SPANS = 1000;

/** Hears from a job's leader what the workers report. */
export interface JobObserver {
  morselDone(): void;
  workerLeft(measures: TaskMeasures): void;
  ended(): void;
}

interface StageRun {
  readonly record: StageRecord;
  /** The leader's own, by owner. It also fills them outside any job. */
  readonly arenas: Map<string, Arena>;
  pipeline?: PipelineRecord;
  lastJobEndedAt?: number;
}

interface Span {
  readonly worker: number;
  readonly stage: StageRecord;
  readonly pipeline?: PipelineRecord;
  readonly startedAt: number;
  readonly endedAt: number;
}

/** Adds up what a query does, on its leader. It keeps only numbers until someone asks for the profile. */
export class QueryRecorder {
  private readonly leader: number;
  private readonly board: ProgressBoard;
  private readonly startedAt = now();
  private readonly stages = new Map<StageId | undefined, StageRecord>();
  /** More than one only inside a recursion. */
  private readonly running: StageRun[] = [];
  private readonly spans: Span[] = [];
  private endedAt: number | undefined;

  constructor(leader: number, board: ProgressBoard) {
    this.leader = leader;
    this.board = board;
  }

  startPlan(plan: PhysicalPlan): void {
    this.board.startPlan(plan.stages.length + 1);
  }

  startStage(stage: Stage | undefined): StageRun {
    const record = this.stages.get(stage?.id) ?? new StageRecord(stage);
    const run: StageRun = { record, arenas: new Map() };
    this.stages.set(stage?.id, record);
    record.startRun();
    if (this.running.push(run) === 1) this.board.startStage();
    return run;
  }

  endStage(): void {
    const run = this.running.pop();
    if (run === undefined) return;
    const { record, arenas, pipeline, lastJobEndedAt } = run;
    pipeline?.watch.stop();
    record.watch.stop();
    for (const [owner, arena] of arenas) record.notePeak(this.leader, owner, arena.peakBytes);
    if (record.stage?.kind === 'joinTable' && lastJobEndedAt !== undefined)
      this.addSpan({ worker: this.leader, stage: record, startedAt: lastJobEndedAt, endedAt: now() });
  }

  /** Ends a stage that another with its id will replace. */
  forgetStage(): void {
    this.stages.delete(this.running.pop()?.record.stage?.id);
  }

  /** The next job runs this pipeline. */
  startPipeline(pipeline: Pipeline): PipelineRecord {
    const run = this.currentRun();
    run.pipeline?.watch.stop();
    run.pipeline = run.record.recordOf(pipeline);
    run.pipeline.watch.start();
    return run.pipeline;
  }

  addSpilled(bytes: number): void {
    this.currentRun().record.spilledBytes += bytes;
  }

  watchArena(owner: string, arena: Arena): void {
    this.running.at(-1)?.arenas.set(owner, arena);
  }

  startJob(job: Job, owner: string): JobObserver {
    const run = this.currentRun();
    const { record: stage } = run;
    const pipeline = job.kind === 'pipeline' ? run.pipeline : undefined;
    this.board.startJob(job.morselCount);
    return {
      morselDone: () => this.board.finishMorsel(),
      workerLeft: (measures) => {
        const { worker, startedAt, endedAt } = measures;
        pipeline?.add(measures);
        stage.notePeak(worker, owner, measures.resultBytes);
        stage.notePeak(worker, 'task', measures.taskBytes);
        this.addSpan({ worker, stage, pipeline, startedAt, endedAt });
      },
      ended: () => {
        pipeline?.watch.stop();
        run.lastJobEndedAt = now();
      },
    };
  }

  end(): void {
    while (this.running.length > 0) this.endStage();
    this.endedAt ??= now();
  }

  /** While the query runs, this is what has been done so far. */
  profile(): QueryProfile {
    const records = [...this.stages.values()];
    const indexes = new Map(records.map((record, index) => [record, index]));
    const timeline = this.spans.map(
      ({ worker, stage, pipeline, startedAt, endedAt }): WorkSpan => ({
        worker,
        stage: indexes.get(stage) ?? 0,
        pipeline: pipeline?.index,
        startMs: startedAt - this.startedAt,
        endMs: endedAt - this.startedAt,
      }),
    );
    const elapsedMs = (this.endedAt ?? now()) - this.startedAt;
    return { elapsedMs, stages: records.map((record) => record.profile()), timeline };
  }

  /** What runs outside every stage gives the plan's result. */
  private currentRun(): StageRun {
    return this.running.at(-1) ?? this.startStage(undefined);
  }

  private addSpan(span: Span): void {
    if (this.spans.length < MAX_SPANS) this.spans.push(span);
  }
}
