import { columnReader } from '../../columns/column-reader.ts';
import type { Extent } from '../../columns/extent.ts';
import type { Scan } from '../../plan/logical-plan.ts';
import type { EarlyTest } from '../../planner/early-tests.ts';
import type { ValueRange, ValueTest } from '../../sources/format.ts';
import { isPartitionColumn, type ScanTests } from '../../sources/scan.ts';
import type { DataType } from '../../types/data-type.ts';
import type { Value } from '../../types/value.ts';
import type { JoinTable } from '../joins/join-table.ts';
import { earlyTestsOnSource, type Inputs, type Loop, sieveFor } from './row-selector.ts';
import { mayHoldKeyWithin } from './sieves.ts';

type KeysTest = Extract<EarlyTest, { kind: 'keys' }>;

/** Beyond these sizes of a join's table, listing its keys may cost more than it saves. */
const MAX_SORTED_KEYS = 16_384;
const MAX_PARTITION_KEYS = 2 ** 18;

/** What the pipeline's conditions, and the tables of its joins, let its scan leave out. */
export function scanTestsOf(scan: Scan, loop: Loop, inputs: Inputs): ScanTests {
  const tests = new Map<number, ValueTest[]>();
  for (const test of earlyTestsOnSource(loop)) {
    const mayPassWithin = test.kind === 'keys' ? keyTest(test, scan, inputs.get(test.stage) as JoinTable) : undefined;
    const ordinal = scan.ordinals[test.ordinal];
    tests.set(ordinal, [...(tests.get(ordinal) ?? []), { mayPassWithin, sieve: sieveFor(test, inputs) }]);
  }
  return tests;
}

function keyTest({ ordinal, keyIndex }: KeysTest, scan: Scan, table: JoinTable): ValueTest['mayPassWithin'] {
  const { length, columns } = table.batch;
  const [column, keySet] = [columns[keyIndex], table.keySets[keyIndex]];
  if (keySet !== null) return (bounds) => mayHoldKeyWithin(keySet, extentOfBounds(bounds));
  if (isPartitionColumn(scan.files, scan.ordinals[ordinal]))
    return length <= MAX_PARTITION_KEYS ? partitionTest(table, keyIndex, scan.output[ordinal].type) : undefined;
  const areNarrow = column.layout === 'int32' || (column.layout === 'exact' && column.limbs === null);
  if (!areNarrow || length > MAX_SORTED_KEYS) return undefined;
  let sorted: Float64Array | undefined;
  return (bounds) => {
    // What a NULL row holds may be among them, which only keeps more.
    sorted ??= Float64Array.from(column.values.subarray(0, length)).sort();
    return holdsValueWithin(sorted, extentOfBounds(bounds));
  };
}

/** A partition has one value, which is both of its bounds. */
function partitionTest({ batch }: JoinTable, keyIndex: number, type: DataType): ValueTest['mayPassWithin'] {
  let keys: ReadonlySet<Value | undefined> | undefined;
  return ({ min }) => {
    if (keys === undefined) {
      const read = columnReader(batch.columns[keyIndex], type);
      keys = new Set(Array.from({ length: batch.length }, (_, row) => read(row)));
    }
    return keys.has(min);
  };
}

/** A wide bound is rounded, but stays beyond every key. */
function extentOfBounds({ min, max }: ValueRange): Extent {
  return { min: Number(min ?? Number.NEGATIVE_INFINITY), max: Number(max ?? Number.POSITIVE_INFINITY) };
}

function holdsValueWithin(sorted: Float64Array, { min, max }: Extent): boolean {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] < min) low = middle + 1;
    else high = middle;
  }
  return low < sorted.length && sorted[low] <= max;
}
