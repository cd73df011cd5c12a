import type { Column } from '../../../columns/column.ts';
import { columnReader } from '../../../columns/column-reader.ts';
import { ByteWriter } from '../../../types/byte-writer.ts';
import { crc32 } from '../../../types/crc32.ts';
import { type DataType, isFloating } from '../../../types/data-type.ts';
import type { Value } from '../../../types/value.ts';
import type { Compression } from '../codecs/compress.ts';
import { Encoding, PageType, Physical } from '../metadata/constants.ts';
import { Dictionary } from './dictionary.ts';
import type { LeafFormat } from './leaf-format.ts';
import { Levels } from './levels.ts';
import { runWriter } from './plain-columns.ts';
import { bitWidth, packBits, writeRuns } from './runs.ts';
import { StatisticsCollector } from './statistics.ts';
import { binary, i32, i64, list, serialize, struct, type Thrift, type ThriftFields } from './thrift-writer.ts';

const PAGE_ENTRIES = 20_000;
const PAGE_BYTES = 2 ** 20;
const DICTIONARY_BYTES = 2 ** 20;
const USEFUL_SHARE_OF_DISTINCT = 0.8;

export interface LeafColumn {
  readonly path: readonly string[];
  readonly type: DataType;
  readonly format: LeafFormat;
  readonly highestRepetition: number;
  readonly highestDefinition: number;
}

export interface FinishedChunk {
  readonly pages: readonly Uint8Array[];
  readonly size: number;
  readonly uncompressedSize: number;
  /** Its ColumnChunk for the footer. */
  readonly metadata: Thrift;
}

/** Encodes one leaf of one row group. It uses a dictionary until that is full or proves useless, and then PLAIN. */
export class ChunkWriter {
  private readonly column: LeafColumn;
  private readonly compression: Compression;
  private readonly statistics: StatisticsCollector;
  private readonly pages: Uint8Array[] = [];
  private uncompressedSize = 0;
  private entryCount = 0;
  private dictionary = new Dictionary();
  private usesDictionary: boolean;

  // The current page.
  private readonly repetitions = new Levels();
  private readonly definitions = new Levels();
  private valueCount = 0;
  private readonly plainValues = new ByteWriter();

  constructor(column: LeafColumn, compression: Compression) {
    const { type, format } = column;
    this.column = column;
    this.compression = compression;
    this.statistics = new StatisticsCollector(type);
    this.usesDictionary = format.physical !== Physical.boolean && !isFloating(type);
  }

  get bufferedBytes(): number {
    return this.uncompressedSize + this.plainValues.length + this.dictionary.byteLength;
  }

  add(value: Value, repetition: number, definition: number): void {
    if (repetition === 0 && this.isPageFull()) this.finishPage();
    if (this.column.highestRepetition > 0) this.repetitions.push(repetition);
    this.definitions.push(definition);
    if (value === null) this.statistics.nullCount++;
    else this.writePlain(value);
  }

  /** Adds rows of a top-level column, where it can do so without making a value of each. False where it cannot. */
  addRows(column: Column, start: number, end: number): boolean {
    const { type, format } = this.column;
    const write = format.physical === Physical.fixedBytes ? undefined : runWriter(column, format.physical, PAGE_BYTES);
    if (write === undefined) return false;
    const read = columnReader(column, type);
    for (let row = start; row < end; ) {
      if (this.isPageFull()) this.finishPage();
      const run = write(this.plainValues, row, Math.min(end, row + PAGE_ENTRIES - this.definitions.length));
      if (run.least >= 0) for (const extreme of [run.least, run.greatest]) this.statistics.add(read(extreme));
      const nullCount = this.definitions.pushDefinitions(column.nulls, row, run.end);
      this.statistics.nullCount += nullCount;
      this.valueCount += run.end - row - nullCount;
      row = run.end;
    }
    return true;
  }

  /** Ends the chunk, which will be at `start` in the file. */
  finish(start: number): FinishedChunk {
    this.finishPage();
    const hasDictionary = this.dictionary.size > 0;
    const details = struct({ 1: i32(this.dictionary.size), 2: i32(Encoding.plain) });
    const dictionary = hasDictionary
      ? this.encodePage(PageType.dictionary, this.dictionary.values(), { 7: details })
      : [];
    const pages = [...dictionary, ...this.pages];
    const size = totalLength(pages);
    const encodings = [Encoding.plain, Encoding.rle, ...(hasDictionary ? [Encoding.rleDictionary] : [])];
    const column = struct({
      1: i32(this.column.format.physical),
      2: list(encodings.map(i32)),
      3: list(this.column.path.map(binary)),
      4: i32(this.compression.codec),
      5: i64(this.entryCount),
      6: i64(this.uncompressedSize),
      7: i64(size),
      9: i64(start + totalLength(dictionary)),
      11: hasDictionary ? i64(start) : undefined,
      12: this.statistics.toThrift(this.column.format),
    });
    return { pages, size, uncompressedSize: this.uncompressedSize, metadata: struct({ 2: i64(0), 3: column }) };
  }

  private isPageFull(): boolean {
    return this.definitions.length >= PAGE_ENTRIES || this.plainValues.length >= PAGE_BYTES;
  }

  private writePlain(value: Value): void {
    const { plainValues: output, column } = this;
    this.statistics.add(value);
    const sizedStart = column.format.physical === Physical.bytes ? output.startSized() : undefined;
    column.format.write(output, value);
    if (sizedStart !== undefined) output.endSized(sizedStart);
    this.valueCount++;
  }

  private finishPage(): void {
    const { highestRepetition, highestDefinition } = this.column;
    const body = new ByteWriter(this.plainValues.length + 64);
    writeLevels(body, this.repetitions, highestRepetition);
    writeLevels(body, this.definitions, highestDefinition);
    const encoding = this.writeValues(body);
    const details = struct({
      1: i32(this.definitions.length),
      2: i32(encoding),
      3: i32(Encoding.rle),
      4: i32(Encoding.rle),
    });
    this.pages.push(...this.encodePage(PageType.data, body.view(), { 5: details }));
    this.entryCount += this.definitions.length;
    this.repetitions.length = 0;
    this.definitions.length = 0;
    this.valueCount = 0;
    this.plainValues.length = 0;
    if (this.dictionary.byteLength >= DICTIONARY_BYTES) this.usesDictionary = false;
  }

  /** Returns their encoding. */
  private writeValues(body: ByteWriter): number {
    const plain = this.plainValues.view();
    const codes = this.usesDictionary ? this.encodeByDictionary(plain) : undefined;
    if (codes !== undefined) {
      const width = Math.max(1, bitWidth(this.dictionary.size - 1));
      body.byte(width);
      writeRuns(body, codes, width);
      return Encoding.rleDictionary;
    }
    if (this.column.format.physical === Physical.boolean) packBits(body, Int32Array.from(plain), 0, plain.length, 1);
    else body.bytes(plain);
    return Encoding.plain;
  }

  /** Gives up on the dictionary where most values of the first page differ. */
  private encodeByDictionary(plain: Uint8Array): Int32Array | undefined {
    const { valueCount, column } = this;
    const width = column.format.physical === Physical.bytes ? 0 : plain.length / valueCount;
    const codes = this.dictionary.encode(plain, valueCount, width);
    if (this.pages.length > 0 || this.dictionary.size < valueCount * USEFUL_SHARE_OF_DISTINCT) return codes;
    this.dictionary = new Dictionary();
    this.usesDictionary = false;
    return undefined;
  }

  private encodePage(pageType: number, body: Uint8Array, details: ThriftFields): Uint8Array[] {
    const stored = this.compression.compress(body);
    const checksum = i32(crc32(stored) | 0);
    const header = serialize(
      struct({ 1: i32(pageType), 2: i32(body.length), 3: i32(stored.length), 4: checksum, ...details }),
    );
    this.uncompressedSize += header.length + body.length;
    return [header, stored];
  }
}

function writeLevels(body: ByteWriter, levels: Levels, highest: number): void {
  if (highest === 0) return;
  const start = body.startSized();
  writeRuns(body, levels.view(), bitWidth(highest));
  body.endSized(start);
}

function totalLength(parts: readonly Uint8Array[]): number {
  return parts.reduce((sum, part) => sum + part.length, 0);
}
