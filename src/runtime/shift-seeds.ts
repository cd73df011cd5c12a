import type { Seeded } from '../functions/random/seed.ts';
import type { Call } from '../plan/expression.ts';
import { addExact, wrapInt64 } from '../types/exact.ts';

/**
 * Adds one to the seed of every random function in a plan, or returns the plan itself if it has none. Each round of a
 * recursion starts its functions afresh, and would otherwise draw the numbers of the round before.
 */
export function shiftSeeds<Part>(part: Part): Part {
  if (typeof part !== 'object' || part === null || ArrayBuffer.isView(part)) return part;
  const entries = Object.entries(part);
  const shifted = entries.map(([key, value]) => [
    key,
    key === 'options' && isSeeded(part) ? next(value) : shiftSeeds(value),
  ]);
  if (shifted.every(([, value], index) => Object.is(value, entries[index][1]))) return part;
  return (Array.isArray(part) ? shifted.map(([, value]) => value) : Object.fromEntries(shifted)) as Part;
}

function isSeeded({ kind, volatile, options }: Partial<Call>): boolean {
  return kind === 'call' && volatile === true && (options as Partial<Seeded> | undefined)?.seed !== undefined;
}

function next(options: Seeded): Seeded {
  return { ...options, seed: wrapInt64(addExact(options.seed, 1)) };
}
