import { type Piece, retireIfUnread } from './piece.ts';

interface Candidate {
  readonly piece: Piece;
  readonly lastUse: number;
}

/** Picks the least recently used of some pieces. They are sorted only when the last sorting is used up. */
export class EvictionOrder {
  private readonly pieces: () => Piece[];
  /** The oldest is last. */
  private candidates: Candidate[] = [];

  constructor(pieces: () => Piece[]) {
    this.pieces = pieces;
  }

  /** Retires a piece that nobody is reading, nor has since `unusedSince`. The caller frees its pages. */
  retireNext(unusedSince: number): Piece | undefined {
    const piece = this.retireCandidate(unusedSince);
    if (piece !== undefined) return piece;
    const candidates = this.pieces().map((each) => ({ piece: each, lastUse: each.lastUse[0] }));
    this.candidates = candidates.sort((left, right) => right.lastUse - left.lastUse);
    return this.retireCandidate(unusedSince);
  }

  private retireCandidate(unusedSince: number): Piece | undefined {
    for (let next = this.candidates.pop(); next !== undefined; next = this.candidates.pop()) {
      const { piece, lastUse } = next;
      if (lastUse === piece.lastUse[0] && lastUse < unusedSince && retireIfUnread(piece)) return piece;
    }
    return undefined;
  }
}
