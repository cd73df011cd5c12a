import type { DataType } from '../../../types/data-type.ts';
import { ByteCursor } from '../../codecs/byte-cursor.ts';
import { readRange } from '../../file-access.ts';
import type { ReadRequest, WantedValues } from '../../format.ts';
import { expectData } from '../../read-errors.ts';
import type { ReadableFile } from '../../storage.ts';
import type { RowGroupSplit } from '../split.ts';
import { boundsMayPass, boundsOf, hasTrueBounds } from './chunk-statistics.ts';
import type { ByteRange, PageIndexPlace } from './footer.ts';
import type { LeafNode } from './schema-tree.ts';
import { readStruct, type ThriftStruct } from './thrift-reader.ts';

/** The rows from `start` up to `end`. */
export interface RowRun {
  readonly start: number;
  readonly end: number;
}

interface IndexedColumn {
  readonly leaf: LeafNode;
  readonly type: DataType;
  readonly wanted: WantedValues;
  readonly place: PageIndexPlace;
}

const MAX_INDEX_BYTES = 64 * 2 ** 20;
const BAD_INDEX = 'its page index is not valid';

/** The rows of a row group, in order, less those of the pages that its page index shows to hold no wanted value. */
export async function rowsWorthReading(
  split: RowGroupSplit,
  request: ReadRequest,
  file: ReadableFile,
): Promise<RowRun[]> {
  const unwanted: RowRun[][] = [];
  for (const column of indexedColumns(split, request)) unwanted.push(await unwantedPages(column, split, file));
  const runs: RowRun[] = [];
  let start = 0;
  for (const page of unwanted.flat().sort((a, b) => a.start - b.start)) {
    if (page.start > start) runs.push({ start, end: page.start });
    start = Math.max(start, page.end);
  }
  return start < split.estimatedRows ? [...runs, { start, end: split.estimatedRows }] : runs;
}

function indexedColumns({ columns, chunks, calendar }: RowGroupSplit, request: ReadRequest): IndexedColumn[] {
  return request.ordinals.flatMap((ordinal, index) => {
    const [leaf, wanted] = [columns[index], request.ranges.get(ordinal)];
    if (leaf?.kind !== 'leaf' || wanted === undefined || !hasTrueBounds(leaf, calendar)) return [];
    const place = chunks[leaf.index].pageIndex;
    const isBounded =
      wanted.min !== undefined || wanted.max !== undefined || wanted.tests?.some((test) => test.mayPassWithin);
    return place && isBounded ? [{ leaf, type: request.schema[ordinal].type, wanted, place }] : [];
  });
}

async function unwantedPages(column: IndexedColumn, split: RowGroupSplit, file: ReadableFile): Promise<RowRun[]> {
  const { leaf, type, wanted, place } = column;
  const statistics = await readIndex(place.statistics, split, file);
  const [areNull, mins, maxes, nullCounts] = [1, 2, 3, 5].map((id) => statistics.list(id));
  const mayPass = mins.map((min, page) => {
    const max = maxes[page];
    const hasBounds = min instanceof Uint8Array && max instanceof Uint8Array;
    return areNull[page] === false && (!hasBounds || boundsMayPass(wanted, boundsOf(min, max, leaf, type), type));
  });
  if (!mayPass.includes(false)) return [];
  const pages = pageRows(await readIndex(place.locations, split, file), split.estimatedRows);
  expectData(pages.length === mayPass.length && pages.length === areNull.length, BAD_INDEX);
  // Some writers mark a page as all NULL when they have no statistics for it.
  return pages.filter(
    ({ start, end }, page) => !mayPass[page] && (areNull[page] === false || nullCounts[page] === end - start),
  );
}

function pageRows(offsetIndex: ThriftStruct, rowCount: number): RowRun[] {
  const starts = offsetIndex.structs(1).map((location) => location.natural(3));
  const pages = starts.map((start, page) => ({ start, end: starts[page + 1] ?? rowCount }));
  expectData(starts[0] === 0 && pages.every(({ start, end }) => start <= end), BAD_INDEX);
  return pages;
}

async function readIndex({ start, size }: ByteRange, split: RowGroupSplit, file: ReadableFile): Promise<ThriftStruct> {
  expectData(size <= MAX_INDEX_BYTES && start + size <= split.file.size, BAD_INDEX);
  return readStruct(new ByteCursor(await readRange(file, start, start + size), 0, size));
}
