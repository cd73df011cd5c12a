import type { Allocator, NumericArray } from '../../columns/allocator.ts';
import type { Batch } from '../../columns/column.ts';

// A block is its file's id, the length of its outline, the outline, and the batch's arrays. The outline is the batch
// as JSON, with a place for each array. It never outlives the process, so it needs no version.

const ARRAY_CLASSES = { 1: Uint8Array, 4: Int32Array, 8: Float64Array } as const;

const ID_BYTES = 36;
const OUTLINE_START = ID_BYTES + 4;

interface Place {
  readonly width: keyof typeof ARRAY_CLASSES;
  /** Counted from the first array. */
  readonly at: number;
  readonly count: number;
}

export function encodeBlock(batch: Batch, fileId: string, allocator: Allocator): Uint8Array {
  const arrays: { array: NumericArray; at: number }[] = [];
  let size = 0;
  const outline = JSON.stringify(batch, (_, value: unknown) => {
    if (!ArrayBuffer.isView(value)) return value;
    const [array, at] = [value as NumericArray, size];
    arrays.push({ array, at });
    size += aligned(array.byteLength);
    return { width: array.BYTES_PER_ELEMENT, at, count: array.length };
  });
  const arraysStart = aligned(OUTLINE_START + outline.length);
  const block = asBuffer(allocator.allocate(Uint8Array, arraysStart + size));
  block.write(fileId, 0, 'latin1');
  block.writeUInt32LE(outline.length, ID_BYTES);
  block.write(outline, OUTLINE_START, 'latin1');
  for (const { array, at } of arrays) block.set(asBuffer(array), arraysStart + at);
  return block;
}

/** The batch's arrays are views of `bytes`. Gives nothing where they are not from that file. */
export function decodeBlock(bytes: Uint8Array, fileId: string): Batch | undefined {
  const block = asBuffer(bytes);
  if (block.toString('latin1', 0, ID_BYTES) !== fileId) return undefined;
  const outlineEnd = OUTLINE_START + block.readUInt32LE(ID_BYTES);
  const arraysStart = bytes.byteOffset + aligned(outlineEnd);
  return JSON.parse(block.toString('latin1', OUTLINE_START, outlineEnd), (_, value: unknown) =>
    isPlace(value)
      ? new ARRAY_CLASSES[value.width](bytes.buffer as ArrayBuffer, arraysStart + value.at, value.count)
      : value,
  );
}

function isPlace(value: unknown): value is Place {
  return typeof value === 'object' && value !== null && 'width' in value;
}

function aligned(size: number): number {
  return Math.ceil(size / Float64Array.BYTES_PER_ELEMENT) * Float64Array.BYTES_PER_ELEMENT;
}

function asBuffer({ buffer, byteOffset, byteLength }: NumericArray): Buffer {
  return Buffer.from(buffer, byteOffset, byteLength);
}
