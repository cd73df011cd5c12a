/** What one physical plan did when it ran. Plain data. Times are milliseconds, and moments count from its start. */
export interface QueryProfile {
  readonly elapsedMs: number;
  /** In the order in which they began. The one that gives the result is last. */
  readonly stages: readonly StageProfile[];
  readonly timeline: readonly WorkSpan[];
}

export interface StageProfile {
  /** Absent for the stage that gives the result. */
  readonly id?: number;
  /** What the stage makes of its pipelines' rows, as EXPLAIN words it. */
  readonly action: string;
  readonly elapsedMs: number;
  /** The part of that time after its pipelines: sorting, or indexing a join's table. */
  readonly finishMs: number;
  /** The most pooled memory that it had on each worker, added up. */
  readonly memoryBytes: number;
  /** What it wrote to disk for lack of memory. */
  readonly spilledBytes: number;
  readonly pipelines: readonly PipelineProfile[];
}

export interface PipelineProfile {
  /** The source, then the steps. */
  readonly operators: readonly OperatorProfile[];
  readonly elapsedMs: number;
  readonly workerCount: number;
  /** Added up over the workers. */
  readonly busyMs: PhaseTimes;
}

export interface OperatorProfile {
  readonly text: string;
  /** The rows that it passed on. */
  readonly rows: number;
  /** The stage whose result it reads. */
  readonly input?: number;
}

/**
 * A worker generates code and opens files (`setup`), gets batches from the source (`read`), runs the loop into which
 * the steps and the sink are fused (`loop`), and stores or encodes what the loop gave (`output`).
 */
export const PHASES = ['setup', 'read', 'loop', 'output'] as const;

export type Phase = (typeof PHASES)[number];

export type PhaseTimes = Record<Phase, number>;

/** One worker's part in one job. */
export interface WorkSpan {
  readonly worker: number;
  /** An index into the stages. */
  readonly stage: number;
  /** An index into that stage's pipelines. Absent for the work that follows them. */
  readonly pipeline?: number;
  readonly startMs: number;
  readonly endMs: number;
}
