import type { Emitter } from '../emitter.ts';

/** Rounds of inner loops between two looks at the cancel flag. */
export const FUEL = 65536;

/**
 * For the top of a loop that can give many rows for one. When the fuel runs out, the function looks for a cancel and
 * arranges to return after the current source row, so that its thread can do other work.
 */
export function spendFuel(out: Emitter): void {
  out.lineIf('--fuel < 0', `{ task.checkStopped(); fuel = ${FUEL}; stop = 0; }`);
}
