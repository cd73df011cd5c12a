import { ByteWriter } from '../../../types/byte-writer.ts';
import { check, readSketch, type SketchReader } from '../sketch-bytes.ts';
import type { ItemKind } from './item-kinds.ts';
import {
  addItem,
  emptyKll,
  type Item,
  type KllSketch,
  MIN_K,
  MIN_LEVEL_CAPACITY,
  retainedCount,
  roomIn,
  totalCapacity,
} from './sketch.ts';

// DataSketches' compact form. It gives each level's start in an array that is filled from its end.

const FAMILY = 15;
const Layout = {
  empty: { preambleWords: 2, version: 1, flags: 1 },
  single: { preambleWords: 2, version: 2, flags: 4 },
  full: { preambleWords: 5, version: 1, flags: 0 },
};
const MAX_LEVELS = 61;

export function readKll(bytes: Uint8Array, kind: ItemKind): KllSketch {
  return readSketch(bytes, 'KLL_INVALID_INPUT_SKETCH_BUFFER', (reader) => {
    const [preambleWords, version, family] = reader.bytes(4);
    const k = reader.uint16();
    const [minLevelCapacity] = reader.bytes(2);
    const layout = Object.values(Layout).find(
      (known) => known.preambleWords === preambleWords && known.version === version,
    );
    check(layout !== undefined && family === FAMILY && k >= MIN_K && minLevelCapacity === MIN_LEVEL_CAPACITY);
    if (layout === Layout.full) return readLevels(reader, k, kind);
    return layout === Layout.single ? addItem(emptyKll(k), kind.read(reader)) : emptyKll(k);
  });
}

export function writeKll(sketch: KllSketch, kind: ItemKind): Uint8Array {
  const { k, count, levels } = sketch;
  const { preambleWords, version, flags } = [Layout.empty, Layout.single][count] ?? Layout.full;
  const writer = new ByteWriter().byteList([preambleWords, version, FAMILY, flags]).int16(k).int16(MIN_LEVEL_CAPACITY);
  if (count > 1) {
    writer.int64(count).int16(sketch.minK).int16(levels.length);
    let start = sketch.room;
    for (const items of levels) {
      writer.int32(start);
      start += items.length;
    }
    kind.write(writer, sketch.min);
    kind.write(writer, sketch.max);
  }
  for (const item of [levels[0].toReversed(), ...levels.slice(1)].flat()) kind.write(writer, item);
  return writer.copy();
}

/** The report that DataSketches prints, which scripts read by its labels. */
export function describeKll(sketch: KllSketch, kind: ItemKind): string {
  const { k, minK, count, levels, room } = sketch;
  const capacity = totalCapacity(k, levels.length);
  const extreme = (item: Item): string => (count === 0 ? 'NaN' : kind.format(item));
  const facts = {
    K: k,
    'Dynamic min K': minK,
    M: MIN_LEVEL_CAPACITY,
    N: count,
    Epsilon: `${(229.6 / minK ** 0.9723).toFixed(3)}%`,
    'Epsilon PMF': `${(244.6 / minK ** 0.9433).toFixed(3)}%`,
    Empty: count === 0,
    'Estimation Mode': levels.length > 1,
    Levels: levels.length,
    'Level 0 Sorted': false,
    'Capacity Items': capacity,
    'Retained Items': retainedCount(sketch),
    'Free Space': room,
    ReadOnly: false,
    'Updatable Storage Bytes': 4 * (Layout.full.preambleWords + levels.length + 1) + kind.size * (capacity + 2),
    'Compact Storage Bytes': writeKll(sketch, kind).length,
    'Min Item': extreme(sketch.min),
    'Max Item': extreme(sketch.max),
  };
  const lines = Object.entries(facts).map(([label, value]) => `   ${label.padEnd(23)}: ${value}\n`);
  return `\n### ${kind.title} Summary:\n${lines.join('')}### End sketch summary\n`;
}

function readLevels(reader: SketchReader, k: number, kind: ItemKind): KllSketch {
  const count = Number(reader.int64());
  const minK = reader.uint16();
  const [levelCount] = reader.bytes(2);
  check(levelCount >= 1 && levelCount <= MAX_LEVELS && minK >= MIN_K && count > 0 && count < 2 ** 62);
  const starts = reader.list(levelCount, () => reader.int32());
  const [min, max] = reader.list(2, () => kind.read(reader));
  const levels = starts.map((start, level) => {
    const end = starts[level + 1] ?? totalCapacity(k, levelCount);
    return reader.list(end - start, () => kind.read(reader));
  });
  levels[0].reverse();
  check(starts[0] >= 0 && levels.reduce((weight, items, level) => weight + items.length * 2 ** level, 0) === count);
  return { k, minK, count, min, max, levels, room: roomIn({ k, levels }) };
}
