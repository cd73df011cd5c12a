import { randomUUID } from 'node:crypto';
import { closeSync, mkdirSync, openSync, readSync, unlinkSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import type { Allocator } from '../../columns/allocator.ts';
import type { Batch } from '../../columns/column.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type { SpilledBlock } from '../../planner/physical-plan.ts';
import type { Arena } from '../memory/arena.ts';
import { decodeBlock, encodeBlock } from './block-format.ts';

const OWNER_ONLY = 0o600;

const filesByArena = new WeakMap<Arena, SpillFile>();

/**
 * A file that one worker writes and any reads, since a process's threads share its descriptors. It loses its name as
 * soon as it is open, so no one else can read it, and the system takes its space back even after a crash.
 */
export class SpillFile {
  private readonly id = randomUUID();
  private readonly descriptor: number;
  private size = 0;

  private constructor(folder: string) {
    const path = join(folder, `firesteel-spill-${this.id}`);
    mkdirSync(folder, { recursive: true });
    this.descriptor = openSync(path, 'wx+', OWNER_ONLY);
    unlinkSync(path);
  }

  /** The file that lasts as long as the arena. */
  static of(arena: Arena, folders: readonly string[]): SpillFile {
    const known = filesByArena.get(arena);
    if (known !== undefined) return known;
    const file = onDisk(() => new SpillFile(folders[Math.floor(Math.random() * folders.length)]));
    filesByArena.set(arena, file);
    arena.whenReleased(() => closeSync(file.descriptor));
    return file;
  }

  /** The batch's arrays are written whole. */
  write(batch: Batch, scratch: Allocator): SpilledBlock {
    const { id, descriptor, size: position } = this;
    const bytes = encodeBlock(batch, id, scratch);
    this.size += bytes.length;
    transfer(bytes, (done) => writeSync(descriptor, bytes, done, bytes.length - done, position + done));
    return { file: id, descriptor, position, size: bytes.length, rowCount: batch.length, start: 0, end: batch.length };
  }
}

/** Gives all the rows that were written, whatever part of them the block stands for. */
export function readBlock({ file, descriptor, position, size }: SpilledBlock, allocator: Allocator): Batch {
  const bytes = allocator.allocate(Uint8Array, size);
  transfer(bytes, (done) => readSync(descriptor, bytes, done, size - done, position + done));
  const batch = decodeBlock(bytes, file);
  if (batch === undefined) throw lostWithWorker();
  return batch;
}

function transfer(bytes: Uint8Array, move: (done: number) => number): void {
  for (let done = 0; done < bytes.length; ) {
    const moved = onDisk(() => move(done));
    if (moved === 0) throw lostWithWorker();
    done += moved;
  }
}

function onDisk<T>(action: () => T): T {
  try {
    return action();
  } catch (thrown) {
    const { code } = thrown as NodeJS.ErrnoException;
    if (code === 'EBADF' || code === 'ESPIPE') throw lostWithWorker();
    throw new SqlError('SPILL_FAILED', `The query does not fit in memory, and its temporary file failed (${code}).`, {
      hint: 'Start the server with spark.local.dir set to a writable folder with room, or raise --memory.',
    });
  }
}

/** A worker's files are closed when it stops, and their descriptors may go to other files. */
function lostWithWorker(): SqlError {
  return new SqlError('WORKER_LOST', 'A worker that held a temporary file of this query has stopped.');
}
