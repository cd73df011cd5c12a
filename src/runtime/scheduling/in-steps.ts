/** A few milliseconds of work, even where each row misses the processor's cache. */
const STEP_ROWS = 65_536;

/** Lets the thread do other work if it is time to, and throws if the query was cancelled. */
export type Breathe = () => Promise<void> | undefined;

/** Runs a loop over the rows below `count` in steps, between which the thread can turn to other queries. */
export async function inSteps(
  count: number,
  breathe: Breathe,
  run: (start: number, end: number) => unknown,
): Promise<void> {
  for (let start = 0; start < count; start += STEP_ROWS) {
    if (start > 0) await breathe();
    run(start, Math.min(start + STEP_ROWS, count));
  }
}
