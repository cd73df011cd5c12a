import type { Stoppable } from '../workload.ts';

/** Cells as text, with `NULL` for a null. */
export type Rows = readonly (readonly string[])[];

/** How a column's text is compared. */
export type ColumnKind = 'text' | 'double' | 'decimal';

export interface Answer {
  /** Until the last row had arrived. */
  readonly ms: number;
  readonly rows: Rows;
  readonly kinds?: readonly ColumnKind[];
}

export interface Contestant {
  readonly name: string;
  run(sql: string): Promise<Answer>;
}

export interface Engine extends Contestant, Stoppable {
  /** The process that runs the queries. */
  readonly pid: number;
  /** When that process was launched, as `Date.now` counts. */
  readonly launchedAt: number;
}

export async function runAll(engine: Contestant, statements: readonly string[]): Promise<void> {
  for (const statement of statements) await engine.run(statement);
}
