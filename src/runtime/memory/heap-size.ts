// About what V8 spends on plain data. Long collections are judged by a sample of their members.

const SLOT = 8;
const HEADER = 24;
/** An array keeps spare room, and holds its old slots too while it grows. */
const ARRAY_SLOT = 16;
const MAP_ENTRY = 48;
const VIEW_HEADER = 200;
const SAMPLES = 8;

/** Looks at each value, since one may be far larger than the others. */
export function heapSizeOfAll(values: readonly unknown[]): number {
  let size = 0;
  for (const value of values) size += SLOT + heapSizeOf(value);
  return size;
}

function heapSizeOf(value: unknown): number {
  if (typeof value === 'string') return HEADER + value.length;
  if (typeof value === 'number') return (value | 0) === value ? 0 : 2 * SLOT;
  if (typeof value === 'bigint') return HEADER + SLOT;
  if (typeof value !== 'object' || value === null) return 0;
  if (ArrayBuffer.isView(value)) return VIEW_HEADER + value.byteLength;
  if (Array.isArray(value)) return 2 * HEADER + value.length * (ARRAY_SLOT + meanSize(spreadSample(value)));
  if (value instanceof Map)
    return VIEW_HEADER + value.size * (MAP_ENTRY + meanSize(firstOf(value.keys())) + meanSize(firstOf(value.values())));
  if (value instanceof Set) return VIEW_HEADER + value.size * (MAP_ENTRY + meanSize(firstOf(value.values())));
  return HEADER + heapSizeOfAll(Object.values(value));
}

function meanSize(sample: readonly unknown[]): number {
  return sample.reduce((sum: number, member) => sum + heapSizeOf(member), 0) / Math.max(sample.length, 1);
}

function spreadSample(members: readonly unknown[]): readonly unknown[] {
  if (members.length <= SAMPLES) return members;
  return Array.from({ length: SAMPLES }, (_, index) => members[Math.floor(((index + 0.5) * members.length) / SAMPLES)]);
}

function firstOf(members: Iterable<unknown>): unknown[] {
  const sample: unknown[] = [];
  for (const member of members) {
    if (sample.push(member) === SAMPLES) break;
  }
  return sample;
}
