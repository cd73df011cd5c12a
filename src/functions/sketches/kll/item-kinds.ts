import type { ByteWriter } from '../../../types/byte-writer.ts';
import { BIGINT, type DataType, DOUBLE, FLOAT } from '../../../types/data-type.ts';
import { toExact } from '../../../types/exact.ts';
import { formatDouble, formatFloat } from '../../../types/number-text.ts';
import type { Expected } from '../../parameters.ts';
import type { SketchReader } from '../sketch-bytes.ts';
import type { Item } from './sketch.ts';

/** What differs between the sketches of the three types. The bytes do not say which one they are. */
export interface ItemKind {
  readonly type: DataType;
  /** The types of values that can be sketched without loss. */
  readonly accepts: Expected;
  readonly size: number;
  /** The name in a sketch's description. */
  readonly title: string;
  read(reader: SketchReader): Item;
  write(writer: ByteWriter, item: Item): void;
  format(item: Item): string;
}

export const ITEM_KINDS: readonly ItemKind[] = [
  {
    type: BIGINT,
    accepts: 'integral',
    size: 8,
    title: 'KllKllLongsSketch',
    read: (reader) => toExact(reader.int64()),
    write: (writer, item) => writer.int64(item),
    format: String,
  },
  {
    type: FLOAT,
    accepts: FLOAT,
    size: 4,
    title: 'KllKllFloatsSketch',
    read: (reader) => reader.float(),
    write: (writer, item) => writer.float(Number(item)),
    format: (item) => formatFloat(Number(item)),
  },
  {
    type: DOUBLE,
    accepts: [FLOAT, DOUBLE],
    size: 8,
    title: 'KllKllDoublesSketch',
    read: (reader) => reader.double(),
    write: (writer, item) => writer.double(Number(item)),
    format: (item) => formatDouble(Number(item)),
  },
];
