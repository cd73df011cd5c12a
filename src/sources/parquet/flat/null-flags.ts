import { countBits } from '../../../columns/count-bits.ts';
import { expectData } from '../../read-errors.ts';
import type { Address } from '../kernels/kernels.ts';
import { Region, type Span, type Workspace } from '../kernels/workspace.ts';
import { areAllHighest, type LevelDecoder, SHORT_LEVELS } from '../read/levels.ts';

/** Which rows of the current page are NULL, and so which of the page's values belongs to a row. */
export class NullFlags implements LevelDecoder {
  readonly highest: number;
  private readonly workspace: Workspace;
  private readonly flags: Region;
  private readonly ranks: Region;
  private rowCount = 0;
  /** Set where no row is NULL. The flags and ranks are then written only if they are asked for. */
  private isFull = true;
  private isWritten = false;

  constructor(highest: number, workspace: Workspace) {
    this.highest = highest;
    this.workspace = workspace;
    this.flags = new Region(workspace);
    this.ranks = new Region(workspace);
  }

  startPage(rowCount: number): void {
    this.rowCount = rowCount;
    this.isFull = true;
    this.isWritten = false;
  }

  decode(runs: Span, count: number): void {
    if (areAllHighest(runs, count, this.highest, this.workspace)) return;
    const isValid = this.workspace.kernels.decodeNullFlags(runs.start, runs.end, this.flags.reserve(count), count);
    expectData(isValid === 1, SHORT_LEVELS);
    this.isFull = false;
    this.rank();
  }

  decodeBitPacked(body: Span, count: number): Address {
    const end = body.start + Math.ceil(count / 8);
    expectData(end <= body.end, SHORT_LEVELS);
    const flags = this.flags.reserve(count);
    const { bytes } = this.workspace;
    for (let row = 0; row < count; row++) bytes[flags + row] = ~(bytes[body.start + (row >> 3)] >> (7 - (row & 7))) & 1;
    this.isFull = false;
    this.rank();
    return end;
  }

  /** The row may be the one after the page. */
  valuesBefore(row: number): number {
    if (this.isFull) return row;
    const { data } = this.workspace;
    const pair = this.ranks.address + (row >> 5) * 8;
    return data.getInt32(pair, true) + countBits(data.getInt32(pair + 4, true) & ~(-1 << row));
  }

  /** One byte for each row from this one on: 1 for a NULL. */
  flagsFrom(row: number): Address {
    this.write();
    return this.flags.address + row;
  }

  /** As the kernel `rankValues` writes them. */
  allRanks(): Address {
    this.write();
    return this.ranks.address;
  }

  private write(): void {
    if (this.isWritten) return;
    this.workspace.clear(this.flags.reserve(this.rowCount), this.rowCount);
    this.rank();
  }

  private rank(): void {
    const { rowCount } = this;
    this.workspace.kernels.rankValues(this.flags.address, rowCount, this.ranks.reserve(((rowCount >> 5) + 1) * 8));
    this.isWritten = true;
  }
}
