import type { FormatOptions } from '../../functions/options/format-options.ts';
import type { DataFile, TableStatistics } from '../../plan/file-set.ts';
import type { FormatContext, Split } from '../format.ts';
import { splitBytesAt } from '../in-parallel.ts';
import { decompressorFor } from './decompression.ts';
import { declaredEncoding, UTF8 } from './encodings.ts';
import { contentChunks } from './file-chunks.ts';
import { LineCursor, lineSeparator } from './lines.ts';

const USUAL_LINE_BYTES = 100;
const USUAL_COMPRESSION_RATIO = 5;

/** The lines that start from `start` and before `end`. */
export interface TextSplit extends Split {
  readonly start: number;
  readonly end: number;
}

export function wholeFile(file: DataFile): TextSplit {
  return { file, start: 0, end: file.size, estimatedRows: Math.ceil(contentSize(file) / USUAL_LINE_BYTES) };
}

/** Cuts a file whose records are lines, provided that a line's start can be found from anywhere in it. */
export function splitByLines(file: DataFile, options: FormatOptions): TextSplit[] {
  const isPlain =
    !decompressorFor(file.path) && (declaredEncoding(options) ?? UTF8) === UTF8 && lineSeparator(options) === undefined;
  if (!isPlain) return [wholeFile(file)];
  const splitBytes = splitBytesAt(file.path);
  return Array.from({ length: Math.ceil(file.size / splitBytes) }, (_, index) => {
    const start = index * splitBytes;
    const end = Math.min(file.size, start + splitBytes);
    return { file, start, end, estimatedRows: Math.ceil((end - start) / USUAL_LINE_BYTES) };
  });
}

/** Takes a row to be a line, and all lines to be like the first few. */
export async function statisticsByLines(files: readonly DataFile[], context: FormatContext): Promise<TableStatistics> {
  const lineBytes = files.length > 0 ? await averageLineBytes(files[0], context).catch(() => undefined) : undefined;
  const size = files.reduce((sum, file) => sum + contentSize(file), 0);
  return { rowCount: Math.ceil(size / (lineBytes ?? USUAL_LINE_BYTES)), columns: [] };
}

async function averageLineBytes(file: DataFile, { storage, options }: FormatContext): Promise<number | undefined> {
  for await (const chunk of contentChunks(file, storage)) {
    const lines = new LineCursor(chunk, lineSeparator(options));
    let count = 0;
    while (lines.next()) count++;
    if (count > 1) return chunk.length / count;
    break;
  }
  return undefined;
}

function contentSize(file: DataFile): number {
  return decompressorFor(file.path) ? file.size * USUAL_COMPRESSION_RATIO : file.size;
}
