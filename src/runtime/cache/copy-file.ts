import { readSync, writeSync } from 'node:fs';
import { deserialize, serialize } from 'node:v8';
import { heapAllocator } from '../../columns/allocator.ts';
import type { Batch, Column } from '../../columns/column.ts';
import { ColumnKeeper } from '../../columns/column-keeper.ts';
import { internalError, SqlError } from '../../errors/sql-error.ts';
import type { CopyBlock, RowCopy } from '../../plan/row-copy.ts';
import { CachingReader } from './caching-reader.ts';
import type { ColumnCache } from './column-cache.ts';

/** Appends batches to the file of a `RowCopy`. Only this process reads it, so columns are stored as V8 clones them. */
export class CopyWriter {
  readonly blocks: CopyBlock[] = [];
  private readonly descriptor: number;
  private size = 0;

  constructor(descriptor: number) {
    this.descriptor = descriptor;
  }

  /** Gives the batch as it was stored, with its dictionaries. */
  append({ length, columns }: Batch): Batch {
    const kept = columns.map((column) => new ColumnKeeper(heapAllocator).keep(column, length));
    const offsets = [this.size];
    for (const column of kept) offsets.push(this.write(serialize(column)));
    this.blocks.push({ rowCount: length, offsets });
    return { length, columns: kept };
  }

  private write(bytes: Uint8Array): number {
    try {
      for (let at = 0; at < bytes.length; )
        at += writeSync(this.descriptor, bytes, at, bytes.length - at, this.size + at);
    } catch (thrown) {
      throw copyFailure((thrown as Error).message);
    }
    this.size += bytes.length;
    return this.size;
  }
}

export function copyFailure(reason: string): SqlError {
  return new SqlError('TASK_WRITE_FAILED', `Could not keep the cached rows in a temporary file: ${reason}.`, {
    hint: 'Start the server with spark.local.dir set to a writable folder with room.',
  });
}

/** Reads blocks by their numbers. */
export function copyReader(copy: RowCopy, ordinals: readonly number[], cache: ColumnCache): CachingReader<number> {
  const { owner, descriptor, blocks } = copy;
  return new CachingReader<number>(
    {
      groups: ordinals.length === 0 ? [[]] : ordinals.map((ordinal) => [ordinal]),
      nameOf: (block, group) => ({ path: owner, changed: 0, key: `${block} ${group}`, owner }),
      mayKeep: () => copy.staysInMemory && ordinals.length > 0,
      async *decode(block, wanted) {
        const { rowCount, offsets } = blocks[block];
        yield { length: rowCount, columns: wanted.map((at) => readColumn(descriptor, offsets[at], offsets[at + 1])) };
      },
      close: () => {},
    },
    cache,
  );
}

function readColumn(descriptor: number, start: number, end: number): Column {
  const bytes = Buffer.allocUnsafeSlow(end - start);
  for (let at = 0; at < bytes.length; ) {
    const count = readSync(descriptor, bytes, at, bytes.length - at, start + at);
    if (count === 0) throw internalError('The temporary file of a cached table ends too soon.');
    at += count;
  }
  return deserialize(bytes);
}
