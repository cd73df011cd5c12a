import { isRetired, type Piece, type PieceName } from './piece.ts';

const SMALLEST_SWEEP = 1024;

/** The pieces that one worker knows of. Nobody tells it of those that others retire: it finds out as it goes. */
export class PieceDirectory {
  private readonly byPath = new Map<string, Map<string, Piece>>();
  private additionsUntilSweep = SMALLEST_SWEEP;

  find({ path, key }: PieceName): Piece | undefined {
    const piece = this.byPath.get(path)?.get(key);
    return piece === undefined || isRetired(piece) ? undefined : piece;
  }

  add(piece: Piece): void {
    const pieces = this.byPath.get(piece.path) ?? new Map<string, Piece>();
    this.byPath.set(piece.path, pieces.set(piece.key, piece));
    if (--this.additionsUntilSweep === 0) this.additionsUntilSweep = Math.max(this.all().length, SMALLEST_SWEEP);
  }

  ofFile(path: string): Piece[] {
    const pieces = this.byPath.get(path);
    if (pieces === undefined) return [];
    for (const [key, piece] of pieces) if (isRetired(piece)) pieces.delete(key);
    if (pieces.size === 0) this.byPath.delete(path);
    return [...pieces.values()];
  }

  all(): Piece[] {
    return [...this.byPath.keys()].flatMap((path) => this.ofFile(path));
  }
}
