import type { Allocator, ArrayClass, NumericArray } from '../../columns/allocator.ts';
import type { Batch } from '../../columns/column.ts';
import { ColumnKeeper } from '../../columns/column-keeper.ts';
import type { PageRun } from '../memory/page-pool.ts';
import { PAGE_BYTES } from '../memory/shared-memory.ts';
import type { ColumnCache } from './column-cache.ts';
import { newPieceWords, type PieceName } from './piece.ts';

const ALIGNMENT = 8;

/** Copies batches into pages of the cache as they are decoded, and adds them as a piece once the split has ended. */
export class PieceWriter implements Allocator {
  private readonly name: PieceName;
  private readonly cache: ColumnCache;
  private readonly scanStart: number;
  private readonly keepers: ColumnKeeper[] = [];
  private readonly batches: Batch[] = [];
  private pages: PageRun[] = [];
  /** The largest unused end of its pages. */
  private room: Uint8Array = new Uint8Array(0);

  constructor(name: PieceName, cache: ColumnCache, scanStart: number) {
    this.name = name;
    this.cache = cache;
    this.scanStart = scanStart;
  }

  /** Throws MEMORY_LIMIT_EXCEEDED where the cache has no room. */
  append({ length, columns }: Batch): void {
    const kept = columns.map((column, index) => {
      this.keepers[index] ??= new ColumnKeeper(this);
      return this.keepers[index].keep(column, length);
    });
    this.batches.push({ length, columns: kept });
  }

  finish(): void {
    // Even a piece that only counts rows is charged a page, so that their number is bounded.
    if (this.pages.length === 0) this.takePages(PAGE_BYTES);
    this.cache.add({ ...this.name, batches: this.batches, pages: this.pages, ...newPieceWords() });
    this.pages = [];
  }

  /** Frees what was not finished. */
  close(): void {
    this.cache.freePages(this.pages);
    this.pages = [];
  }

  allocate<T extends NumericArray>(arrayClass: ArrayClass<T>, length: number): T {
    const bytes = Math.ceil((length * arrayClass.BYTES_PER_ELEMENT) / ALIGNMENT) * ALIGNMENT;
    const space = bytes <= this.room.length ? this.room : this.takePages(bytes);
    if (space === this.room || space.length - bytes > this.room.length) this.room = space.subarray(bytes);
    return new arrayClass(space.buffer, space.byteOffset, length);
  }

  release(): void {}

  private takePages(bytes: number): Uint8Array {
    const { run, space } = this.cache.takePages(bytes, this.name.owner !== undefined, this.scanStart);
    this.pages.push(run);
    return space;
  }
}
