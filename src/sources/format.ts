import type { Batch } from '../columns/column.ts';
import type { Sieve } from '../columns/sifter.ts';
import type { DataFile, FileSet, TableStatistics } from '../plan/file-set.ts';
import type { Field } from '../types/data-type.ts';
import type { Environment } from '../types/environment.ts';
import type { Value } from '../types/value.ts';
import type { Storage } from './storage.ts';

export interface FormatContext {
  readonly storage: Storage;
  /** Keys are in lower case. */
  readonly options: Readonly<Record<string, string>>;
  readonly env: Environment;
}

/** A piece of one file that one worker reads by itself. Plain data; a format may add fields of its own. */
export interface Split {
  readonly file: DataFile;
  /** Its place in the file, in any unit. Whichever columns are read, a split with this start has the same rows. */
  readonly start: number;
  readonly estimatedRows: number;
  /** How many rows of the file come before it, where the format knows. */
  readonly firstRow?: number;
}

/** Both ends are inclusive. */
export interface ValueRange {
  readonly min?: Value;
  readonly max?: Value;
}

/** A test that a column's values will have to pass, such as being among a join's keys. */
export interface ValueTest {
  /** False where no value within the bounds passes. */
  readonly mayPassWithin?: (bounds: ValueRange) => boolean;
  readonly sieve?: Sieve;
}

/** NULLs, and values that are outside the range or fail a test, will be filtered out anyway. */
export interface WantedValues extends ValueRange {
  readonly tests?: readonly ValueTest[];
}

/** What a scan has left out. */
export interface Skipped {
  files: number;
  /** Or stripes, in the files that were opened. */
  rowGroups: number;
  /** In the splits that were read. */
  rows: number;
}

export function nothingSkipped(): Skipped {
  return { files: 0, rowGroups: 0, rows: 0 };
}

export interface ReadRequest extends FormatContext {
  /** The columns in the files, as the table declares them. */
  readonly schema: FileSet['schema'];
  /** The columns to read, in this order. May be empty. */
  readonly ordinals: readonly number[];
  /** By ordinal. A format may use them to skip data, and need not. A reader that is given none gives every row. */
  readonly ranges: ReadonlyMap<number, WantedValues>;
  /** The batches will be read many times, so fewer and longer ones are better. */
  readonly isForCache?: boolean;
  /** The format adds to it. */
  readonly skipped?: Skipped;
}

export interface SplitReader<S extends Split = Split> {
  /** A batch is valid only until the next is asked for, so a reader reuses its buffers. */
  read(split: S): AsyncIterable<Batch>;
  /** Hands buffers back for the next reader. */
  close(): void;
}

export interface FileWriter {
  write(batch: Batch): Promise<void>;
  /** Finishes the file and syncs it. */
  close(): Promise<void>;
}

/** How some files seem to be meant. */
export interface Guess {
  /** All that a reader needs, so that every reader of the files agrees. */
  readonly options: FormatContext['options'];
  readonly schema: readonly Field[];
  /** One for each doubt that the user should know of. */
  readonly notices: readonly string[];
}

/** One file format. Each lives in its own folder and is loaded on first use. */
export interface FileFormat<S extends Split = Split> {
  /** Takes the place of `inferSchema` for files in a served folder, of which there is at least one. */
  guess?(files: readonly DataFile[], context: FormatContext): Promise<Guess>;
  inferSchema(files: readonly DataFile[], context: FormatContext): Promise<Field[]>;
  statistics(files: readonly DataFile[], schema: readonly Field[], context: FormatContext): Promise<TableStatistics>;
  /** In file order. Each should take about 10 ms to read, where the format allows. */
  split(file: DataFile, request: ReadRequest): Promise<S[]>;
  /** One reader serves many splits, one at a time, on one thread. */
  createReader(request: ReadRequest): SplitReader<S>;
  /** Whether each column has the same values and faults, whichever others are read. They are then cached apart. */
  readsColumnsApart?(request: ReadRequest): boolean;
  /** The ending of the files that it writes, such as `.snappy.parquet`. */
  fileSuffix?(context: FormatContext): string;
  createWriter?(path: string, schema: readonly Field[], context: FormatContext): Promise<FileWriter>;
}
