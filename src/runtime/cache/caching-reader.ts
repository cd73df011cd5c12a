import type { Batch } from '../../columns/column.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { watchForFleeting } from '../../types/fleeting.ts';
import type { ColumnCache } from './column-cache.ts';
import { type Piece, type PieceName, sharedTime } from './piece.ts';
import { PieceWriter } from './piece-writer.ts';
import { BatchCursor, checkAllTaken, sideBySide } from './side-by-side.ts';

/** Where values come from when they are not in the cache. A unit is what one worker reads by itself. */
export interface PieceSource<Unit> {
  /** The ordinals of the wanted columns, grouped as they are kept. */
  readonly groups: readonly (readonly number[])[];
  nameOf(unit: Unit, ordinals: readonly number[]): PieceName;
  mayKeep(unit: Unit): boolean;
  decode(unit: Unit, ordinals: readonly number[]): AsyncIterable<Batch>;
  /** Gives all wanted columns, and may leave out rows that the query would drop. */
  decodeFiltered?(unit: Unit): AsyncIterable<Batch>;
  close(): void;
}

interface Part {
  readonly ordinals: readonly number[];
  readonly name: PieceName;
  readonly piece: Piece | undefined;
}

/** Takes from the cache the columns that are there, and leaves there the others as it decodes them. */
export class CachingReader<Unit> {
  private readonly source: PieceSource<Unit>;
  private readonly cache: ColumnCache;
  private readonly start = sharedTime();
  private isCacheFull = false;
  private lastPath = '';

  constructor(source: PieceSource<Unit>, cache: ColumnCache) {
    this.source = source;
    this.cache = cache;
  }

  async *read(unit: Unit): AsyncIterable<Batch> {
    const parts = this.source.groups.map((ordinals): Part => {
      const name = this.source.nameOf(unit, ordinals);
      return { ordinals, name, piece: this.cache.borrow(name) };
    });
    try {
      const cursors = parts.map(({ piece }) => new BatchCursor(piece?.batches ?? []));
      if (parts.every(({ piece }) => piece !== undefined)) yield* sideBySide(cursors, cursors[0]);
      else if (this.isCacheFull && this.source.decodeFiltered && parts.every(({ piece }) => piece === undefined))
        yield* this.source.decodeFiltered(unit);
      else yield* this.decodeMissing(unit, parts, cursors);
    } finally {
      for (const { piece } of parts) if (piece !== undefined) this.cache.giveBack(piece);
    }
  }

  close(): void {
    this.source.close();
  }

  private async *decodeMissing(unit: Unit, parts: readonly Part[], cursors: BatchCursor[]): AsyncIterable<Batch> {
    const missing = parts.filter(({ piece }) => piece === undefined);
    const places = missing.map((part) => parts.indexOf(part));
    const writers = this.source.mayKeep(unit) ? this.startWriters(missing) : [];
    const isRepeatable = watchForFleeting();
    try {
      const wanted = missing.flatMap(({ ordinals }) => ordinals);
      for await (const batch of this.source.decode(unit, wanted)) {
        if (batch.length === 0) continue;
        const shares =
          missing.length === 1 ? [batch] : batch.columns.map((column) => ({ ...batch, columns: [column] }));
        this.write(writers, (writer, index) => writer.append(shares[index]));
        for (const [index, share] of shares.entries()) cursors[places[index]] = new BatchCursor([share]);
        yield* sideBySide(cursors, cursors[places[0]]);
      }
      checkAllTaken(cursors);
      if (isRepeatable()) this.write(writers, (writer) => writer.finish());
    } finally {
      for (const writer of writers) writer.close();
    }
  }

  private startWriters(missing: readonly Part[]): PieceWriter[] {
    const [{ name }] = missing;
    if (name.path !== this.lastPath) this.cache.dropOlderVersions(name);
    this.lastPath = name.path;
    return missing.map((part) => new PieceWriter(part.name, this.cache, this.start));
  }

  /** Once the cache has had no room, the rest of the scan only reads from it. */
  private write(writers: readonly PieceWriter[], step: (writer: PieceWriter, index: number) => void): void {
    if (this.isCacheFull) return;
    try {
      writers.forEach(step);
    } catch (thrown) {
      if (!(thrown instanceof SqlError) || thrown.errorClass !== 'MEMORY_LIMIT_EXCEEDED') throw thrown;
      this.isCacheFull = true;
      for (const writer of writers) writer.close();
    }
  }
}
