import { type GridLayout, HEADER_HEIGHT, ROW_HEIGHT } from './grid-layout.ts';

export interface Place {
  readonly row: number;
  readonly column: number;
}

/** Where a key takes the cursor, if it is one that moves it. */
export function placeAfter(
  event: KeyboardEvent,
  { row, column }: Place,
  last: Place,
  pageRows: number,
): Place | undefined {
  const isFar = event.ctrlKey || event.metaKey;
  const targets: Readonly<Record<string, Place>> = {
    ArrowUp: { row: isFar ? 0 : row - 1, column },
    ArrowDown: { row: isFar ? last.row : row + 1, column },
    ArrowLeft: { row, column: isFar ? 0 : column - 1 },
    ArrowRight: { row, column: isFar ? last.column : column + 1 },
    PageUp: { row: row - pageRows, column },
    PageDown: { row: row + pageRows, column },
    Home: { row: isFar ? 0 : row, column: 0 },
    End: { row: isFar ? last.row : row, column: last.column },
  };
  const target = targets[event.key];
  return target && { row: clamp(target.row, 0, last.row), column: clamp(target.column, 0, last.column) };
}

/** Scrolls no further than it must. */
export function reveal(grid: HTMLElement, { row, column }: Place, { edges, gutterWidth }: GridLayout): void {
  const top = row * ROW_HEIGHT;
  grid.scrollTop = clamp(grid.scrollTop, top + ROW_HEIGHT + HEADER_HEIGHT - grid.clientHeight, top);
  grid.scrollLeft = clamp(grid.scrollLeft, edges[column + 1] - grid.clientWidth, edges[column] - gutterWidth);
}

function clamp(value: number, lowest: number, highest: number): number {
  return Math.min(Math.max(value, lowest), highest);
}
