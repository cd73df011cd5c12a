import type { Cell, Column } from '../../src/http/console/contract.ts';

export interface Member {
  readonly label: string;
  readonly cell: Cell;
  readonly column: Column;
}

/** The elements of an array, the entries of a map, or the fields of a struct. */
export function membersOf(cells: readonly Cell[], { family, parts = [] }: Column): Member[] {
  return cells.map((cell, index) => {
    if (family === 'struct') return { label: parts[index].name, cell, column: parts[index] };
    if (family === 'array') return { label: String(index), cell, column: parts[0] };
    const [key, value] = cell as readonly Cell[];
    return { label: cellText(key, parts[0]), cell: value, column: parts[1] };
  });
}

/** On one line. With a limit, only about that many characters are worked out. */
export function cellText(cell: Cell, column: Column, limit = Number.POSITIVE_INFINITY): string {
  if (cell === null) return 'NULL';
  if (typeof cell === 'string') return cell.slice(0, limit);
  const texts = membersOf(cell.slice(0, limit / 3), column).map((member) => {
    const text = cellText(member.cell, member.column, limit);
    const shown = member.column.family === 'text' && member.cell !== null ? JSON.stringify(text) : text;
    return column.family === 'array' ? shown : `${member.label}: ${shown}`;
  });
  return (column.family === 'array' ? `[${texts.join(', ')}]` : `{${texts.join(', ')}}`).slice(0, limit);
}

/** For drawing: a number, or a time's milliseconds as if in UTC. NaN where there is none. */
export function magnitudeOf(cell: Cell, { family }: Column): number {
  if (typeof cell !== 'string') return Number.NaN;
  if (family === 'number') return Number(cell);
  return Date.parse(cell.includes(' ') ? `${cell.replace(' ', 'T')}Z` : cell);
}

export function isOrdered({ family }: Column): boolean {
  return family === 'number' || family === 'time';
}
