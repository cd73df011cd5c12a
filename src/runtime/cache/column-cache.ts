import { dirname } from 'node:path';
import { EVICTABLE } from '../memory/owners.ts';
import type { PagePool, PageRun } from '../memory/page-pool.ts';
import { PAGE_BYTES } from '../memory/shared-memory.ts';
import type { Peer } from '../scheduling/led-job.ts';
import { EvictionOrder } from './eviction-order.ts';
import { type Piece, type PieceName, pin, retire, unpin } from './piece.ts';
import { PieceDirectory } from './piece-directory.ts';

/** What is in memory of one file, for one cached table or for none. */
export interface KeptFile {
  readonly path: string;
  readonly owner?: string;
  readonly bytes: number;
}

/**
 * One worker's way to the decoded columns that all workers share. Each tells the others of the pieces that it adds, and
 * any may read or evict any piece, with no lock and no message. Cached tables give way after all other pieces.
 */
export class ColumnCache {
  private readonly pool: PagePool;
  private readonly peers: ReadonlyMap<number, Peer>;
  private readonly lostMakers = new Set<number>();
  private readonly directory = new PieceDirectory();
  private readonly sparePieces = new EvictionOrder(() => this.directory.all().filter(({ owner }) => !owner));
  private readonly tablePieces = new EvictionOrder(() => this.directory.all().filter(({ owner }) => owner));

  constructor(pool: PagePool, peers: ReadonlyMap<number, Peer>) {
    this.pool = pool;
    this.peers = peers;
    // Every worker hears the call.
    pool.onPressure((bytes) => this.giveWay(bytes / (peers.size + 1)));
  }

  /** The piece stays in memory until `giveBack`. */
  borrow(name: PieceName): Piece | undefined {
    const piece = this.directory.find(name);
    return piece !== undefined && pin(piece) ? piece : undefined;
  }

  giveBack(piece: Piece): void {
    if (unpin(piece)) this.freePages(piece.pages);
  }

  /**
   * Pages for a new piece. It throws sooner than evict what was used since the piece's scan began, so a table that is
   * larger than the cache keeps its first part there, and does not chase its own tail through it.
   */
  takePages(bytes: number, isForTable: boolean, scanStart: number): { run: PageRun; space: Uint8Array } {
    while (this.pool.spareBytes() < bytes) {
      const victim = isForTable ? this.nextVictim(scanStart) : this.sparePieces.retireNext(scanStart);
      if (victim === undefined) throw this.pool.exhausted();
      this.freePages(victim.pages);
    }
    const run = this.pool.take(bytes, EVICTABLE);
    return { run, space: new Uint8Array(this.pool.bufferOf(run), this.pool.offsetOf(run), run.count * PAGE_BYTES) };
  }

  freePages(pages: readonly PageRun[]): void {
    for (const run of pages) this.pool.free(run, EVICTABLE);
  }

  add(made: Omit<Piece, 'makerId'>): void {
    const piece = { ...made, makerId: this.pool.workerId };
    this.learn(piece);
    for (const peer of this.peers.values()) peer.send({ kind: 'piece', piece });
  }

  /** Where two workers have decoded the same values, all keep the copy in the lower pages. */
  learn(piece: Piece): void {
    if (this.lostMakers.has(piece.makerId)) return;
    const known = this.directory.find(piece);
    const order = known === undefined ? -1 : firstPage(piece) - firstPage(known);
    if (order < 0) this.directory.add(piece);
    if (known !== undefined && order !== 0) this.drop([order < 0 ? known : piece]);
  }

  introduceTo(peer: Peer): void {
    for (const piece of this.directory.all()) peer.send({ kind: 'piece', piece });
  }

  dropOlderVersions({ path, changed }: PieceName): void {
    this.drop(this.directory.ofFile(path).filter((piece) => piece.changed < changed));
  }

  /** Without an owner, drops what only uses spare memory. */
  dropOwnedBy(owner: string | undefined): void {
    this.drop(this.directory.all().filter((piece) => piece.owner === owner));
  }

  dropMadeBy(workerId: number): void {
    this.lostMakers.add(workerId);
    this.drop(this.directory.all().filter(({ makerId }) => makerId === workerId));
  }

  /** Takes paths of files and of folders. */
  dropFiles(paths: readonly string[]): void {
    const gone = new Set(paths);
    const isGone = (path: string): boolean => gone.has(path) || (dirname(path) !== path && isGone(dirname(path)));
    this.drop(this.directory.all().filter(({ path }) => isGone(path)));
  }

  keptFiles(): KeptFile[] {
    const files = new Map<string, KeptFile>();
    for (const piece of this.directory.all()) {
      const { path, owner } = piece;
      const key = `${owner} ${path}`;
      files.set(key, { path, owner, bytes: (files.get(key)?.bytes ?? 0) + bytesOf(piece) });
    }
    return [...files.values()];
  }

  private giveWay(bytes: number): void {
    for (let freed = 0; freed < bytes; ) {
      const victim = this.nextVictim(Number.POSITIVE_INFINITY);
      if (victim === undefined) return;
      this.freePages(victim.pages);
      freed += bytesOf(victim);
    }
  }

  private nextVictim(unusedSince: number): Piece | undefined {
    return this.sparePieces.retireNext(Number.POSITIVE_INFINITY) ?? this.tablePieces.retireNext(unusedSince);
  }

  private drop(pieces: readonly Piece[]): void {
    for (const piece of pieces) if (retire(piece)) this.freePages(piece.pages);
  }
}

function firstPage({ pages }: Piece): number {
  return pages[0].first;
}

function bytesOf({ pages }: Piece): number {
  return pages.reduce((sum, { count }) => sum + count * PAGE_BYTES, 0);
}
