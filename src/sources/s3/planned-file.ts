import { mapInParallel } from '../in-parallel.ts';
import type { ByteRange, ReadableFile, StopSignal } from '../storage.ts';

export interface FetchSizes {
  /** The most that one request fetches. */
  readonly pieceBytes: number;
  /** Ranges this close share a request. */
  readonly gapBytes: number;
}

export interface RangeSource {
  /** Of the whole file, once it is known. */
  readonly size: number | undefined;
  /** Shorter than the range only at the end of the file. */
  fetch(range: ByteRange, isUnwanted: StopSignal): Promise<Uint8Array>;
}

interface Piece extends ByteRange {
  bytes?: Promise<Uint8Array>;
}

const USUAL_SIZES: FetchSizes = { pieceBytes: 4 * 2 ** 20, gapBytes: 16 * 2 ** 10 };
const PIECES_AHEAD = 3;

/** A file for which each request is slow. It fetches what its reader expects in few requests, at once and ahead. */
export class PlannedFile implements ReadableFile {
  private readonly source: RangeSource;
  private readonly sizes: FetchSizes;
  private expected: readonly ByteRange[] = [];
  private pieces: readonly Piece[] = [];
  private isClosed = false;

  constructor(source: RangeSource, sizes = USUAL_SIZES) {
    this.source = source;
    this.sizes = sizes;
  }

  expect(ranges: readonly ByteRange[]): void {
    // The ranges may come from a damaged footer, so only the file's size bounds them.
    const size = this.source.size ?? 0;
    const within = ranges.map(({ start, end }) => ({ start, end: Math.min(end, size) }));
    this.expected = within.filter(({ start, end }) => start >= 0 && start < end);
    this.pieces = coalesced(this.expected, this.sizes.gapBytes).flatMap((run) => cut(run, this.sizes.pieceBytes));
    for (const piece of this.pieces) if (this.expected.some(({ start }) => holds(piece, start))) this.bytesOf(piece);
  }

  async read(target: Uint8Array, position: number): Promise<number> {
    const end = Math.min(position + target.length, this.source.size ?? Number.POSITIVE_INFINITY);
    let at = position;
    for (let piece = this.pieceAt(at); piece !== undefined && at < end; piece = this.pieceAt(at)) {
      const stop = Math.min(end, piece.end);
      const fetching = this.bytesOf(piece);
      this.advance(piece, stop);
      const bytes = await fetching;
      if (!this.isClosed) target.set(bytes.subarray(at - piece.start, stop - piece.start), at - position);
      at = stop;
    }
    const rest = at < end ? await this.readUnplanned(target.subarray(at - position, end - position), at) : 0;
    return at - position + rest;
  }

  async close(): Promise<void> {
    this.isClosed = true;
    this.pieces = [];
  }

  private async readUnplanned(target: Uint8Array, position: number): Promise<number> {
    const range = { start: position, end: position + target.length };
    const lengths = await mapInParallel(cut(range, this.sizes.pieceBytes), async (piece) => {
      const bytes = await this.source.fetch(piece, () => this.isClosed);
      // Once it has closed the file, the reader may have given the target's memory to another.
      if (!this.isClosed) target.set(bytes, piece.start - position);
      return bytes.length;
    });
    return lengths.reduce((total, length) => total + length, 0);
  }

  private pieceAt(position: number): Piece | undefined {
    return this.pieces.find((piece) => holds(piece, position));
  }

  private bytesOf(piece: Piece): Promise<Uint8Array> {
    if (piece.bytes === undefined) {
      piece.bytes = this.source.fetch(piece, () => this.isClosed);
      // A failure counts only once the piece is read.
      piece.bytes.catch(() => {});
    }
    return piece.bytes;
  }

  /** Lets go of what the reader of one range has passed, and fetches ahead once it seems set to read on. */
  private advance(current: Piece, position: number): void {
    const range = this.expected.find((each) => holds(each, position - 1));
    if (range === undefined) return;
    for (const piece of this.pieces)
      if (piece.start >= range.start && piece.end <= current.start) piece.bytes = undefined;
    if (position - range.start < this.sizes.pieceBytes / 2) return;
    const ahead = this.pieces.filter(({ start }) => start >= current.end && start < range.end);
    for (const piece of ahead.slice(0, PIECES_AHEAD)) this.bytesOf(piece);
  }
}

function holds({ start, end }: ByteRange, position: number): boolean {
  return start <= position && position < end;
}

function coalesced(ranges: readonly ByteRange[], gapBytes: number): ByteRange[] {
  const runs: { start: number; end: number }[] = [];
  for (const { start, end } of ranges.toSorted((left, right) => left.start - right.start)) {
    const last = runs.at(-1);
    if (last !== undefined && start - last.end <= gapBytes) last.end = Math.max(last.end, end);
    else runs.push({ start, end });
  }
  return runs;
}

export function cut({ start, end }: ByteRange, pieceBytes: number): ByteRange[] {
  return Array.from({ length: Math.ceil((end - start) / pieceBytes) }, (_, index) => ({
    start: start + index * pieceBytes,
    end: Math.min(end, start + (index + 1) * pieceBytes),
  }));
}
