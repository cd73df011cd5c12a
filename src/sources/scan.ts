import type { Batch, Column, StructColumn } from '../columns/column.ts';
import type { DataFile, FileSet, PartitionFilter } from '../plan/file-set.ts';
import type { Scan } from '../plan/logical-plan.ts';
import { confined } from './confined-storage.ts';
import { constantColumn } from './constant-column.ts';
import type { FileFormat, ReadRequest, Skipped, Split, SplitReader, ValueTest, WantedValues } from './format.ts';
import { loadFormat } from './formats.ts';
import { throwUnlessIgnored, unlessIgnored } from './ignored-failures.ts';
import { mapInParallel, parallelismAt } from './in-parallel.ts';
import { asListed, versionFinder } from './listed-versions.ts';
import { modifiedFilter } from './listing/modified-filter.ts';
import type { Storage } from './storage.ts';
import { mayPassWithin, rangeOfColumn } from './value-ranges.ts';

/** By ordinal in the files' schema. A NULL passes none of them. */
export type ScanTests = ReadonlyMap<number, readonly ValueTest[]>;

/** What is known of a scan only when it runs. */
export interface ScanFilter {
  readonly tests: ScanTests;
  readonly skipped: Skipped;
}

export interface ScanReading {
  readonly filter?: ScanFilter;
  readonly createReader?: (format: FileFormat, request: ReadRequest) => SplitReader;
}

/** The pieces of the scan's files that may hold rows which pass its conditions and the filter, in file order. */
export async function planSplits(scan: Scan, storage: Storage, filter?: ScanFilter): Promise<Split[]> {
  const format = await loadFormat(scan.files.format);
  const request = readRequest(scan, storage, filter);
  const isWanted = partitionFilter(scan, request.ranges);
  const isInPeriod = modifiedFilter(request.options, request.env);
  const inPeriod = scan.files.files.filter(isInPeriod);
  const wanted = inPeriod.filter((file) => isWanted(file.partitionValues));
  if (filter) filter.skipped.files += inPeriod.length - wanted.length;
  const splitFile = async (file: DataFile): Promise<Split[]> => {
    await request.storage.checkReadable(file.path);
    return (await unlessIgnored(format.split(file, request), request)) ?? [];
  };
  return (await mapInParallel(wanted, splitFile, parallelismAt(wanted.at(0)?.path))).flat();
}

/** A reader whose batches have the columns of `scan.output`. */
export async function openScan(
  scan: Scan,
  storage: Storage,
  { filter, createReader }: ScanReading = {},
): Promise<SplitReader> {
  const format = await loadFormat(scan.files.format);
  const filtered = readRequest(scan, storage, filter);
  // Rows are numbered by counting them, so none may be left out of a split.
  const numbersRows = scan.ordinals.some((ordinal) => ordinal === scan.files.rowIndexOrdinal);
  const request = numbersRows ? { ...filtered, ranges: new Map() } : filtered;
  const reader = createReader ? createReader(format, request) : format.createReader(request);
  const hasOnlyData = request.ordinals.length === scan.ordinals.length;
  return {
    async *read(split) {
      try {
        yield* hasOnlyData ? reader.read(split) : withPartitionColumns(reader.read(split), split, scan);
      } catch (thrown) {
        throwUnlessIgnored(thrown, request);
      }
    },
    close: () => reader.close(),
  };
}

function readRequest(scan: Scan, unconfined: Storage, filter: ScanFilter | undefined): ReadRequest {
  const { schema, storedSchema = schema, options, env, confinement } = scan.files;
  const storage = asListed(confined(unconfined, confinement), versionFinder(scan.files.files));
  const dataColumns = dataColumnCount(scan.files);
  const ordinals = scan.ordinals.filter((ordinal) => ordinal < dataColumns);
  const ranges = rangesOf(scan, filter?.tests);
  return {
    storage,
    options,
    env,
    schema: storedSchema.slice(0, dataColumns),
    ordinals,
    ranges,
    skipped: filter?.skipped,
  };
}

function rangesOf({ output, ordinals, pruning, files }: Scan, allTests?: ScanTests): ReadRequest['ranges'] {
  const ranges = new Map<number, WantedValues>();
  for (const [index, { id, type }] of output.entries()) {
    const range = rangeOfColumn(pruning, id, type);
    const tests = allTests?.get(ordinals[index]);
    if ((range || tests) && ordinals[index] !== files.rowIndexOrdinal) ranges.set(ordinals[index], { ...range, tests });
  }
  return ranges;
}

function dataColumnCount({ schema, partitionColumnCount }: FileSet): number {
  return schema.length - partitionColumnCount;
}

export function isPartitionColumn(files: FileSet, ordinal: number): boolean {
  return ordinal >= dataColumnCount(files);
}

/** False for a partition whose rows cannot pass the scan's conditions. */
export function partitionFilter(scan: Scan, ranges = rangesOf(scan)): PartitionFilter {
  const { files } = scan;
  return (partitionValues) =>
    partitionValues.every((value, index) => {
      const ordinal = dataColumnCount(files) + index;
      const range = ranges.get(ordinal);
      if (range === undefined) return true;
      return value !== null && mayPassWithin(range, { min: value, max: value }, files.schema[ordinal].type);
    });
}

async function* withPartitionColumns(batches: AsyncIterable<Batch>, split: Split, scan: Scan): AsyncIterable<Batch> {
  const dataColumns = dataColumnCount(scan.files);
  const suppliers = scan.ordinals.map((ordinal, index) => {
    if (ordinal < dataColumns) return undefined;
    const constant = constantColumn(split.file.partitionValues[ordinal - dataColumns], scan.output[index].type);
    return ordinal === scan.files.rowIndexOrdinal ? countingRows(constant, split.firstRow ?? 0) : constant;
  });
  for await (const { length, columns } of batches) {
    let next = 0;
    yield { length, columns: suppliers.map((supply) => (supply ? supply(length) : columns[next++])) };
  }
}

/** Puts the number of each row in the last field of the structs. */
function countingRows(structs: (length: number) => Column, firstRow: number): (length: number) => Column {
  let nextRow = firstRow;
  return (length) => {
    const struct = structs(length) as StructColumn;
    const values = new Float64Array(length);
    for (let row = 0; row < length; row++) values[row] = nextRow++;
    const rows: Column = { layout: 'exact', length, nulls: null, values, limbs: null };
    return { ...struct, children: struct.children.with(-1, rows) };
  };
}
