import type { Batch } from '../../columns/column.ts';
import { allRows, type Selection, type Sieve, Sifter } from '../../columns/sifter.ts';
import { type EarlyTest, earlyTestsOf } from '../../planner/early-tests.ts';
import type { Pipeline, StageId } from '../../planner/physical-plan.ts';
import { encodeUtf8 } from '../../types/utf8.ts';
import type { JoinTable } from '../joins/join-table.ts';
import type { StageResult } from '../stage-result.ts';
import { keySieve, rangeSieve, textSieve } from './sieves.ts';

/** Fewer rows than this are not worth the search for tests. */
const MIN_SIFTED_ROWS = 256;

export type Loop = Omit<Pipeline, 'source'>;
export type Inputs = ReadonlyMap<StageId, StageResult>;

export type RowSelector = (batch: Batch, first: number, count: number) => Selection;

/**
 * Drops most of the rows that the pipeline would, before it sees them. The sieves' loops have no branches and serve all
 * queries, so they are faster than a fused loop, and already compiled on a query's first run.
 */
export function rowSelector(loop: Loop, inputs: Inputs): RowSelector {
  let sifter: Sifter<Batch> | undefined;
  return (batch, first, count) => {
    if (count < Math.min(MIN_SIFTED_ROWS, loop.batchRows)) return allRows(first, count);
    sifter ??= new Sifter(sievesOf(loop, inputs));
    return sifter.sift(batch, first, count);
  };
}

export function earlyTestsOnSource(loop: Loop): EarlyTest[] {
  // After batch calls, the loop no longer reads the pipeline's source.
  return loop.steps.some(({ kind }) => kind === 'batchCalls') ? [] : earlyTestsOf(loop);
}

function sievesOf(loop: Loop, inputs: Inputs): Sieve<Batch>[] {
  return earlyTestsOnSource(loop).flatMap((test): Sieve<Batch>[] => {
    const sieve = sieveFor(test, inputs);
    return sieve ? [({ columns }, selection, kept) => sieve(columns[test.ordinal], selection, kept)] : [];
  });
}

export function sieveFor(test: EarlyTest, inputs: Inputs): Sieve | undefined {
  switch (test.kind) {
    case 'range':
      return rangeSieve(test.min, test.max);
    case 'texts':
      return textSieve(test.texts.map(encodeUtf8));
    case 'keys': {
      const keySet = (inputs.get(test.stage) as JoinTable).keySets[test.keyIndex];
      return keySet === null ? undefined : keySieve(keySet);
    }
  }
}
