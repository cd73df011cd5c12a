import type { Batch } from '../columns/column.ts';
import type { DataFile, FileSet, PartitionFilter } from '../plan/file-set.ts';
import type { Scan } from '../plan/logical-plan.ts';
import { constantColumn } from './constant-column.ts';
import type { ReadRequest, Split, SplitReader, ValueRange } from './format.ts';
import { loadFormat } from './formats.ts';
import type { Storage } from './storage.ts';
import { rangeOfColumn, rangesOverlap } from './value-ranges.ts';

/** The pieces of the scan's files that may hold rows which pass its conditions, in file order. */
export async function planSplits(scan: Scan, storage: Storage): Promise<Split[]> {
  const format = await loadFormat(scan.files.format);
  const request = readRequest(scan, storage);
  const isWanted = partitionFilter(scan);
  const splits: Split[][] = [];
  for (const file of scan.files.files) {
    if (isWanted(file.partitionValues)) splits.push(await format.split(file, request));
  }
  return splits.flat();
}

/** A reader whose batches have the columns of `scan.output`. */
export async function openScan(scan: Scan, storage: Storage): Promise<SplitReader> {
  const format = await loadFormat(scan.files.format);
  const request = readRequest(scan, storage);
  const reader = format.createReader(request);
  if (request.ordinals.length === scan.ordinals.length) return reader;
  return {
    read: (split) => withPartitionColumns(reader.read(split), split.file, scan),
    close: () => reader.close(),
  };
}

function readRequest(scan: Scan, storage: Storage): ReadRequest {
  const { schema, options, env } = scan.files;
  const dataColumns = dataColumnCount(scan.files);
  const ordinals = scan.ordinals.filter((ordinal) => ordinal < dataColumns);
  return { storage, options, env, schema: schema.slice(0, dataColumns), ordinals, ranges: rangesOf(scan) };
}

function rangesOf(scan: Scan): ReadRequest['ranges'] {
  const ranges = new Map<number, ValueRange>();
  for (const [index, { id, type }] of scan.output.entries()) {
    const range = rangeOfColumn(scan.pruning, id, type);
    if (range) ranges.set(scan.ordinals[index], range);
  }
  return ranges;
}

function dataColumnCount({ schema, partitionColumnCount }: FileSet): number {
  return schema.length - partitionColumnCount;
}

/** False for a partition whose rows cannot pass the scan's conditions. */
export function partitionFilter(scan: Scan): PartitionFilter {
  const { files } = scan;
  const ranges = rangesOf(scan);
  return (partitionValues) =>
    partitionValues.every((value, index) => {
      const ordinal = dataColumnCount(files) + index;
      const range = ranges.get(ordinal);
      if (range === undefined) return true;
      return value !== null && rangesOverlap(range, { min: value, max: value }, files.schema[ordinal].type);
    });
}

async function* withPartitionColumns(batches: AsyncIterable<Batch>, file: DataFile, scan: Scan): AsyncIterable<Batch> {
  const dataColumns = dataColumnCount(scan.files);
  const constants = scan.ordinals.map((ordinal, index) =>
    ordinal < dataColumns
      ? undefined
      : constantColumn(file.partitionValues[ordinal - dataColumns], scan.output[index].type),
  );
  for await (const { length, columns } of batches) {
    let next = 0;
    yield { length, columns: constants.map((constant) => (constant ? constant(length) : columns[next++])) };
  }
}
