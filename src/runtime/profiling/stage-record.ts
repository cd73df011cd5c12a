import { sourceText, stageAction, stepText } from '../../planner/explain.ts';
import type { Pipeline, Source, Stage, Step } from '../../planner/physical-plan.ts';
import type { Skipped } from '../../sources/format.ts';
import { PHASES, type PipelineProfile, type StageProfile } from './profile.ts';
import { noPhaseTimes, now, type TaskMeasures } from './task-meter.ts';

/** Those with work of their own after their pipelines. */
const FINISHED_STAGES: readonly Stage['kind'][] = ['sort', 'joinTable', 'aggregate', 'dictionary'];
const SIEVE_TEXT = 'Sieve for the filters and joins that follow';

/** Time that adds up over several runs, and can be read during one. */
class Stopwatch {
  private totalMs = 0;
  private startedAt: number | undefined;

  get elapsedMs(): number {
    return this.totalMs + (this.startedAt === undefined ? 0 : now() - this.startedAt);
  }

  start(): void {
    this.startedAt ??= now();
  }

  stop(): void {
    this.totalMs = this.elapsedMs;
    this.startedAt = undefined;
  }
}

/** The sums of a pipeline's runs. Inside a recursion it has one for each round. */
export class PipelineRecord {
  readonly index: number;
  readonly watch = new Stopwatch();
  private readonly pipeline: Pipeline;
  private readonly rowCounts: number[] = [];
  private siftedOut = 0;
  private readonly skipped = { files: 0, rowGroups: 0 };
  private readonly busyMs = noPhaseTimes();
  private readonly workers = new Set<number>();

  constructor(pipeline: Pipeline, index: number) {
    this.pipeline = pipeline;
    this.index = index;
  }

  add({ worker, busyMs, rowCounts, siftedOut }: TaskMeasures): void {
    this.siftedOut += siftedOut;
    this.workers.add(worker);
    for (const phase of PHASES) this.busyMs[phase] += busyMs[phase];
    rowCounts?.forEach((count, index) => {
      this.rowCounts[index] = (this.rowCounts[index] ?? 0) + count;
    });
  }

  addSkipped({ files, rowGroups }: Skipped): void {
    this.skipped.files += files;
    this.skipped.rowGroups += rowGroups;
  }

  profile(): PipelineProfile {
    const { source, steps } = this.pipeline;
    const parts: readonly (Source | Step)[] = [source, ...steps];
    const texts = [sourceText(source) + skippedText(this.skipped), ...steps.map(stepText)];
    const operators = parts.map((part, index) => ({
      text: texts[index],
      rows: this.rowCounts[index] ?? 0,
      input: 'stage' in part ? part.stage : undefined,
    }));
    if (this.siftedOut > 0) {
      const [{ text, rows, input }] = operators;
      const sieve = { text: SIEVE_TEXT, rows, input: undefined };
      operators.splice(0, 1, { text, rows: rows + this.siftedOut, input }, sieve);
    }
    return { operators, elapsedMs: this.watch.elapsedMs, workerCount: this.workers.size, busyMs: { ...this.busyMs } };
  }
}

function skippedText({ files, rowGroups }: Omit<Skipped, 'rows'>): string {
  const counted = (count: number, noun: string): string[] =>
    count === 0 ? [] : [`${count} ${noun}${count === 1 ? '' : 's'}`];
  const parts = [...counted(files, 'file'), ...counted(rowGroups, 'row group')];
  return parts.length === 0 ? '' : `, skipping ${parts.join(' and ')}`;
}

/** The sums of a stage's runs. */
export class StageRecord {
  readonly watch = new Stopwatch();
  /** Absent for the plan's result. */
  readonly stage: Stage | undefined;
  private readonly pipelines = new Map<Pipeline | string, PipelineRecord>();
  spilledBytes = 0;
  /** Of the current run, by worker and arena. */
  private readonly peaks = new Map<string, number>();
  private earlierPeakBytes = 0;

  constructor(stage: Stage | undefined) {
    this.stage = stage;
  }

  startRun(): void {
    this.earlierPeakBytes = this.peakBytes();
    this.peaks.clear();
    this.watch.start();
  }

  recordOf(pipeline: Pipeline): PipelineRecord {
    // A stage that spills runs a pipeline for each partition. Those that are alike count as one.
    const key =
      this.spilledBytes > 0 ? [sourceText(pipeline.source), ...pipeline.steps.map(stepText)].join() : pipeline;
    const record = this.pipelines.get(key) ?? new PipelineRecord(pipeline, this.pipelines.size);
    this.pipelines.set(key, record);
    return record;
  }

  notePeak(worker: number, arena: string, bytes: number): void {
    if (bytes === 0) return;
    const key = `${worker} ${arena}`;
    this.peaks.set(key, Math.max(this.peaks.get(key) ?? 0, bytes));
  }

  profile(): StageProfile {
    const { stage } = this;
    const pipelines = [...this.pipelines.values()].map((record) => record.profile());
    const { elapsedMs } = this.watch;
    const pipelineMs = pipelines.reduce((sum, pipeline) => sum + pipeline.elapsedMs, 0);
    return {
      id: stage?.id,
      action: stage === undefined ? 'Result' : stageAction(stage),
      elapsedMs,
      finishMs: stage !== undefined && FINISHED_STAGES.includes(stage.kind) ? Math.max(elapsedMs - pipelineMs, 0) : 0,
      memoryBytes: this.peakBytes(),
      spilledBytes: this.spilledBytes,
      pipelines,
    };
  }

  private peakBytes(): number {
    const current = [...this.peaks.values()].reduce((sum, bytes) => sum + bytes, 0);
    return Math.max(current, this.earlierPeakBytes);
  }
}
