import { ByteCursor } from '../../codecs/byte-cursor.ts';
import { expectData } from '../../read-errors.ts';
import type { Address } from '../kernels/kernels.ts';
import { Region, type Span, type Workspace } from '../kernels/workspace.ts';

export const SHORT_LEVELS = 'a page has too few levels';

/** Takes one kind of level of each page. */
export interface LevelDecoder {
  readonly highest: number;
  decode(runs: Span, count: number): void;
  /** For the oldest encoding, which packs from the highest bit down. Returns where the levels end. */
  decodeBitPacked(body: Span, count: number): Address;
}

/** One kind of level of the current page, as 32-bit words. */
export class PageLevels implements LevelDecoder {
  readonly highest: number;
  /** Set where every level is the highest. Nothing has been decoded then. */
  isUniform = true;
  private readonly width: number;
  private readonly words: Region;
  private readonly workspace: Workspace;

  constructor(highest: number, workspace: Workspace) {
    this.highest = highest;
    this.width = 32 - Math.clz32(highest);
    this.words = new Region(workspace);
    this.workspace = workspace;
  }

  addressOf(index: number): Address {
    return this.words.address + index * 4;
  }

  decode(runs: Span, count: number): void {
    this.isUniform = areAllHighest(runs, count, this.highest, this.workspace);
    if (this.isUniform) return;
    const { kernels } = this.workspace;
    const words = this.words.reserve(count * 4);
    expectData(kernels.decodeRuns(runs.start, runs.end, this.width, words, count) === 1, SHORT_LEVELS);
    expectData(kernels.allBelow(words, count, this.highest + 1) === 1, 'a page has an impossible level');
  }

  decodeBitPacked(body: Span, count: number): Address {
    const end = body.start + Math.ceil((count * this.width) / 8);
    expectData(end <= body.end, SHORT_LEVELS);
    const words = this.workspace.view(Int32Array, this.words.reserve(count * 4), count).fill(0);
    const { bytes } = this.workspace;
    for (let bit = 0; bit < count * this.width; bit++) {
      const index = Math.floor(bit / this.width);
      words[index] = (words[index] << 1) | ((bytes[body.start + (bit >>> 3)] >> (7 - (bit & 7))) & 1);
    }
    this.isUniform = false;
    return end;
  }
}

/** Whether the first run alone shows that every level is the highest. */
export function areAllHighest({ start, end }: Span, count: number, highest: number, { bytes }: Workspace): boolean {
  if (count === 0 || highest === 0) return true;
  const cursor = new ByteCursor(bytes, start, end);
  const header = cursor.varint();
  return header % 2 === 0 && header / 2 >= count && cursor.byte() === highest;
}
