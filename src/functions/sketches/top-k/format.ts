import { ByteWriter } from '../../../types/byte-writer.ts';
import { check, readSketch, type SketchReader } from '../sketch-bytes.ts';
import type { ItemCodec } from './item-codec.ts';
import { addCounter, countersOf, emptyItems, type FrequentItems, MIN_SLOTS, slotsFor } from './sketch.ts';

// DataSketches' binary form, after which Spark puts the number of NULLs, with its most significant byte first.

export const MAX_ITEMS_TRACKED = 1_000_000;
const VERSION = 1;
const FAMILY = 10;
const EMPTY_FLAGS = 5;
const PreambleLongs = { empty: 1, full: 4 };

export function readItems(bytes: Uint8Array, codec: ItemCodec): FrequentItems {
  return readSketch(bytes, 'INVALID_ARGUMENT', (reader) => {
    const [preambleLongs, version, family, lgMaxSlots, lgSlots, flags] = reader.bytes(8);
    const isEmpty = (flags & EMPTY_FLAGS) !== 0;
    check(version === VERSION && family === FAMILY && preambleLongs === PreambleLongs[isEmpty ? 'empty' : 'full']);
    check(2 ** lgSlots >= MIN_SLOTS && lgSlots <= lgMaxSlots && 2 ** lgMaxSlots <= slotsFor(MAX_ITEMS_TRACKED));
    const sketch = emptyItems(2 ** lgMaxSlots, 2 ** lgSlots);
    if (!isEmpty) readCounters(reader, codec, sketch);
    sketch.nulls = checkedCount(reader.bytes(8).reduce((higher, byte) => higher * 256 + byte, 0));
    return sketch;
  });
}

export function writeItems(sketch: FrequentItems, codec: ItemCodec): Uint8Array {
  const counters = countersOf(sketch);
  const sizes = [Math.log2(sketch.maxSlots), Math.log2(sketch.slots.length)];
  const writer = new ByteWriter();
  if (counters.length === 0) writer.byteList([PreambleLongs.empty, VERSION, FAMILY, ...sizes, EMPTY_FLAGS, 0, 0]);
  else {
    writer.byteList([PreambleLongs.full, VERSION, FAMILY, ...sizes, 0, 0, 0]);
    writer.int64(counters.length).int64(sketch.total).int64(sketch.error);
    for (const { count } of counters) writer.int64(count);
    const items = counters.map(({ item }) => item);
    codec.write(writer, items);
  }
  return writer.bigEndian(sketch.nulls, 8).copy();
}

function readCounters(reader: SketchReader, codec: ItemCodec, sketch: FrequentItems): void {
  const size = reader.int32();
  reader.skip(4);
  const [total, error, ...counts] = reader.list(size + 2, () => checkedCount(Number(reader.int64())));
  check(size >= 0);
  for (const [index, item] of codec.read(reader, size).entries())
    addCounter(sketch, codec.counter(item, counts[index]));
  Object.assign(sketch, { total, error });
}

function checkedCount(count: number): number {
  check(count >= 0 && count < 2 ** 51);
  return count;
}
