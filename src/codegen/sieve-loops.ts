import type { NumericArray } from '../columns/allocator.ts';
import type { Selection } from '../columns/sifter.ts';
import { compile } from './compile.ts';
import type { Code } from './operand.ts';

/** Writes the offsets of the selected rows that pass to `kept`, and gives their number. */
type SieveLoop = (
  values: NumericArray,
  selection: Selection,
  kept: Int32Array,
  table: NumericArray | null,
  low: number,
  high: number,
) => number;

const ROWS_PER_MASK = 32;

/** Each gives 1 or 0 for `value`, without a branch. */
const TESTS = {
  intRange: { bounds: '| 0', passes: '+(value >= low) & +(value <= high)' },
  // NaN passes, since it also stands for a wide integer.
  doubleRange: { bounds: '* 1', passes: '1 ^ (+(value < low) | +(value > high))' },
  // `table` is a bitmap from `low` on, whose last word is `high`.
  intKeys: { bounds: '| 0', passes: '(table[Math.min((value - low) >>> 5, high)] >> (value - low)) & 1' },
  doubleKeys: { bounds: '* 1', passes: '(table[Math.min((value - low) >>> 5, high | 0)] >> (value - low)) & 1' },
  // The code of a NULL row is arbitrary, and may lie outside the dictionary.
  codes: { bounds: '| 0', passes: 'table[Math.min(value >>> 0, high)]' },
};

export type SieveTest = keyof typeof TESTS;

const loops = new Map<string, SieveLoop>();

/** One function for each kind of array, since a shared one would be several times slower. */
export function sieveLoop(test: SieveTest, isDense: boolean): SieveLoop {
  const name = isDense ? test : `sparse ${test}`;
  const loop = loops.get(name) ?? compile<SieveLoop>(sieveSource(test, isDense)).narrow();
  loops.set(name, loop);
  return loop;
}

/** V8 checks an array's type and finds its data again in each round of a loop, so one round tests 32 rows. */
function sieveSource(test: SieveTest, isDense: boolean): string {
  const { bounds, passes } = TESTS[test];
  const offsetAt = (index: Code): Code => (isDense ? index : `offsets[${index}]`);
  const read = (index: Code): Code => `value = values[(first + ${offsetAt(index)}) | 0];`;
  const maskLines = Array.from(
    { length: ROWS_PER_MASK },
    (_, bit) => `${read(`((index + ${bit}) | 0)`)} mask |= (${passes}) << ${bit};`,
  );
  const parameters = 'values, first, offsets, count, kept, table, lowBound, highBound';
  const prologue = `const low = lowBound ${bounds}, high = highBound ${bounds}; let value = 0;`;
  // The last rows have a function of their own, or the first call's compiled loop would be thrown away on meeting them.
  return `function run(values, { first, offsets, count }, kept, table, lowBound, highBound) {
    return testLastRows(testMasks(${parameters}), ${parameters});
  }
  function testMasks(${parameters}) {
    ${prologue}
    let keptCount = 0;
    for (let index = 0; index + ${ROWS_PER_MASK} <= count; index += ${ROWS_PER_MASK}) {
      let mask = 0;
      ${maskLines.join('\n      ')}
      for (; mask !== 0; mask &= (mask - 1) | 0) {
        kept[keptCount++] = ${offsetAt('index + 31 - Math.clz32(mask & ((0 - mask) | 0))')};
      }
    }
    return keptCount;
  }
  function testLastRows(keptCount, ${parameters}) {
    ${prologue}
    for (let index = count - (count % ${ROWS_PER_MASK}); index < count; index++) {
      ${read('index')}
      kept[keptCount] = ${offsetAt('index')};
      keptCount += ${passes};
    }
    return keptCount;
  }`;
}
