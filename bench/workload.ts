/** One part of the benchmark. To add one, write a file in `workloads` and list it in `workloads/index.ts`. */
export interface Workload {
  readonly name: string;
  /** Throws if an answer is wrong. */
  measure(trial: Trial): Promise<Figure[]>;
}

/** What the command line asks of a workload. */
export interface Trial {
  readonly threads: number;
  /** Overrides the workload's own number of runs. */
  readonly runs: number | undefined;
  /** The names of the queries to run, or none for all. */
  readonly queryNames: readonly string[];
  /** Stops something when the workload ends, however it ends. */
  own<T extends Stoppable>(running: T): T;
}

export interface Stoppable {
  stop(): Promise<void>;
}

/** A measurement of ours beside the one that it is judged by. */
export interface Figure {
  readonly title: string;
  readonly unit: 'ms' | 'MB';
  readonly ours: number;
  readonly rival: string;
  readonly theirs: number;
  /** The most that ours over theirs may be. */
  readonly target?: number;
  readonly isCharted?: boolean;
}

export function ratioOf({ ours, theirs }: Figure): number {
  return ours / theirs;
}

export function missesTarget(figure: Figure): boolean {
  return figure.target !== undefined && ratioOf(figure) > figure.target;
}
