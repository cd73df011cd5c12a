import { setFlagsFromString } from 'node:v8';

/** Node 20's V8 has no quick optimiser. Later ones do, and no longer know the flag. */
const LAST_VERSION_WITH_BUDGET = 11;

/** Shortens a query's first run. The flags hold for the whole process, so the embedded API leaves them alone. */
export function tuneV8(): void {
  // Workers fill every core. While V8 optimised a loop in the background, they would run it ten times slower.
  setFlagsFromString('--no-concurrent-recompilation');
  // Peeling doubles a loop to move its checks out, but each round's look for interrupts brings them back.
  setFlagsFromString('--no-turbo-loop-peeling');
  // By default a loop is optimised after some 2,000 rows, and earns that back only after ten times as many.
  if (Number.parseInt(process.versions.v8, 10) <= LAST_VERSION_WITH_BUDGET)
    setFlagsFromString('--interrupt-budget=250000');
}
