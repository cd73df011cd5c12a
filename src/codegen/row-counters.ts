import { MAX_SIFTED_ROWS } from '../columns/sifter.ts';
import type { Step } from '../planner/physical-plan.ts';
import type { Emitter } from './emitter.ts';
import type { Code } from './operand.ts';

/** Leaves the loop, whose label is `rows`, as if it had reached the end of the longest selection. */
export const SKIP_OTHER_ROWS = `{ skipped = ${MAX_SIFTED_ROWS} - position - 1; position = ${MAX_SIFTED_ROWS}; break rows; }`;

/** Counts the rows that leave each step in local variables, which are added to `task.rowCounts` once for each call. */
export class RowCounters {
  private readonly out: Emitter;
  /** A step that passes on every row has none. */
  private readonly counters: readonly (Code | undefined)[];

  /** Declares the counters, so it belongs ahead of the loop. */
  constructor(out: Emitter, steps: readonly Step[]) {
    this.out = out;
    out.line('let skipped = 0;');
    this.counters = steps.map((step) =>
      step.kind === 'project' || step.kind === 'decode' ? undefined : out.variable('passed', '0'),
    );
  }

  countRow(stepIndex: number): void {
    const counter = this.counters[stepIndex];
    if (counter !== undefined) this.out.line(`${counter}++;`);
  }

  /** Belongs after the loop. */
  report(): void {
    const sourceRows = 'position - start - skipped';
    const rowCounts = this.out.hoist('rowCounts', 'task.rowCounts');
    let rows = sourceRows;
    for (const [index, counter] of [sourceRows, ...this.counters].entries()) {
      rows = counter ?? rows;
      this.out.line(`${rowCounts}[${index}] += ${rows};`);
    }
  }
}
