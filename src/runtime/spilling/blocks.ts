import type { SpilledBlock } from '../../planner/physical-plan.ts';

/** Rows on disk, in order. */
export type Blocks = readonly SpilledBlock[];

export function rowsIn(blocks: Blocks): number {
  return blocks.reduce((sum, { start, end }) => sum + end - start, 0);
}

export function bytesIn(blocks: Blocks): number {
  return blocks.reduce((sum, { size, rowCount, start, end }) => sum + (size * (end - start)) / rowCount, 0);
}

/** At most `count` rows, after the first `offset`. */
export function sliceOf(blocks: Blocks, offset: number, count: number): Blocks {
  const slice: SpilledBlock[] = [];
  let before = 0;
  for (const block of blocks) {
    const start = block.start + Math.max(offset - before, 0);
    const end = Math.min(block.start + offset + count - before, block.end);
    if (start < end) slice.push({ ...block, start, end });
    before += block.end - block.start;
  }
  return slice;
}

/** Joins neighbouring pieces for as long as they stay within both limits. Empty ones are left out. */
export function packed(pieces: readonly Blocks[], isSmallEnough: (rows: number, bytes: number) => boolean): Blocks[] {
  const packs: Blocks[][] = [];
  let [rows, bytes] = [0, 0];
  for (const piece of pieces.filter(({ length }) => length > 0)) {
    const [moreRows, moreBytes] = [rowsIn(piece), bytesIn(piece)];
    if (packs.length === 0 || !isSmallEnough(rows + moreRows, bytes + moreBytes)) {
      packs.push([]);
      [rows, bytes] = [0, 0];
    }
    packs[packs.length - 1].push(piece);
    rows += moreRows;
    bytes += moreBytes;
  }
  return packs.map((pack) => pack.flat());
}
