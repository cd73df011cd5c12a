import type { ColumnStatistics, DataFile, TableStatistics } from '../../../plan/file-set.ts';
import { type DataType, type Field, isFloating } from '../../../types/data-type.ts';
import { ByteCursor } from '../../codecs/byte-cursor.ts';
import { readRange, withFile } from '../../file-access.ts';
import { sampleFiles } from '../../file-sample.ts';
import type { FormatContext } from '../../format.ts';
import { DamagedData } from '../../read-errors.ts';
import type { ReadableFile } from '../../storage.ts';
import { enclosingRange } from '../../value-ranges.ts';
import { chunkStatistics } from './chunk-statistics.ts';
import { type ColumnChunk, type Footer, loadFooter } from './footer.ts';
import { findNode } from './schema-tree.ts';
import { readStruct } from './thrift-reader.ts';

const PAGE_HEADER_BYTES = 64;
/** Writers give up on a dictionary at about a megabyte, so one of that size says little. */
const FULL_DICTIONARY_BYTES = 1_000_000;

interface SampledChunk extends ColumnStatistics {
  readonly chunk: ColumnChunk;
}

/** Estimates from the footers of a few files, and from the dictionaries of the first row group. */
export async function tableStatistics(
  files: readonly DataFile[],
  schema: readonly Field[],
  { storage, env }: FormatContext,
): Promise<TableStatistics> {
  const { readable, loaded: footers, scale } = await sampleFiles(files, (file) => loadFooter(file, storage));
  if (footers.length === 0) return { rowCount: 0, columns: [] };
  const rowCount = Math.round(
    scale * sum(footers.flatMap((footer) => footer.rowGroups.map((group) => group.rowCount))),
  );
  return withFile(storage, readable[0].path, async (file) => {
    file.expect?.(
      footers[0].rowGroups.at(0)?.chunks.map(({ start }) => ({ start, end: start + PAGE_HEADER_BYTES })) ?? [],
    );
    const columns: ColumnStatistics[] = [];
    for (const field of schema) {
      const perFile = footers.map((footer) => sampledChunks(footer, field, env.caseSensitive));
      const combined = combine(perFile.flat(), field.type, scale);
      const first = perFile[0].at(0);
      columns.push({
        ...combined,
        distinctCount: first && (await distinctCount(first, combined, field.type, rowCount, file)),
      });
    }
    return { rowCount, columns };
  });
}

function sampledChunks(footer: Footer, { name, type }: Field, caseSensitive: boolean): SampledChunk[] {
  const leaf = findNode(footer.columns, { name }, caseSensitive);
  if (leaf?.kind !== 'leaf') return [];
  return footer.rowGroups.map(({ chunks, statistics }) => ({
    ...chunkStatistics(statistics[leaf.index], leaf, type),
    chunk: chunks[leaf.index],
  }));
}

function combine(chunks: readonly SampledChunk[], type: DataType, scale: number): ColumnStatistics {
  if (chunks.length === 0) return {};
  const nullCounts = chunks.flatMap((chunk) => chunk.nullCount ?? []);
  const nullCount = nullCounts.length === chunks.length ? Math.round(sum(nullCounts) * scale) : undefined;
  const filled = chunks.filter((sampled) => sampled.nullCount !== sampled.chunk.valueCount);
  return { ...enclosingRange(filled, type), nullCount };
}

async function distinctCount(
  first: SampledChunk,
  table: ColumnStatistics,
  type: DataType,
  rowCount: number,
  file: ReadableFile,
): Promise<number | undefined> {
  const seen = first.distinctCount ?? (await dictionarySize(first.chunk, file));
  const draws = first.chunk.valueCount - (first.nullCount ?? 0);
  const presentRows = rowCount - (table.nullCount ?? 0);
  if (seen === undefined || seen <= 0 || draws <= 0) return undefined;
  const tableWidth = widthOf(table);
  const chunkWidth = widthOf(first);
  // In a sorted column, the rest of the range has values of its own.
  const coverage = tableWidth && chunkWidth ? chunkWidth / tableWidth : 1;
  const estimate = Math.min(populationBehind(seen, draws), (seen * presentRows) / draws) / coverage;
  const possible = tableWidth === undefined || isFloating(type) ? presentRows : tableWidth;
  return Math.max(1, Math.round(Math.min(estimate, (seen * presentRows) / draws, possible)));
}

/** The number of equally likely values from which so many draws would show so many different ones. */
function populationBehind(seen: number, draws: number): number {
  if (seen >= draws) return Number.POSITIVE_INFINITY;
  let population = seen;
  for (let step = 0; step < 100; step++) population = seen / -Math.expm1(-draws / population);
  return population;
}

function widthOf({ min, max }: ColumnStatistics): number | undefined {
  const isNumeric = typeof min === 'number' && typeof max === 'number' && Number.isFinite(max - min);
  return isNumeric ? max - min + 1 : undefined;
}

async function dictionarySize(chunk: ColumnChunk, file: ReadableFile): Promise<number | undefined> {
  try {
    const bytes = await readRange(file, chunk.start, chunk.start + Math.min(chunk.size, PAGE_HEADER_BYTES));
    const header = readStruct(new ByteCursor(bytes, 0, bytes.length));
    return header.natural(2) < FULL_DICTIONARY_BYTES ? header.struct(7)?.number(1) : undefined;
  } catch (thrown) {
    // The header of a data page can be longer than what was read.
    if (thrown instanceof DamagedData) return undefined;
    throw thrown;
  }
}

function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}
