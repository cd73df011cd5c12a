import type { ColumnId, Expression } from '../expression.ts';
import { referencedColumns } from '../references.ts';

/** What a plan's rows are expected to be like. No answer may depend on it. */
export interface Estimate {
  readonly rows: number;
  /** Works a column out on demand, since few columns of a wide plan are ever asked about. */
  readonly column: (id: ColumnId) => ColumnEstimate | undefined;
}

export interface ColumnEstimate {
  /** How many different values the rows hold. */
  readonly distinct: number;
  /** How many values they are drawn from. A filter on another column lowers `distinct`, but not this. */
  readonly domain: number;
  /** Where `domain` comes from. The last two are upper bounds. */
  readonly basis: 'count' | 'range' | 'rows';
  readonly min?: number;
  readonly max?: number;
  readonly nullFraction: number;
  /** One object for all the columns of a table, which bounds how many combinations of them there are. */
  readonly source: { readonly rows: number };
}

/** Keeps every estimate finite, and above zero so that products still tell plans apart. */
export function clampRows(rows: number): number {
  return Math.min(Math.max(rows, 1), 1e100);
}

export function unknownColumn(rows: number): ColumnEstimate {
  return { distinct: rows, domain: rows, basis: 'rows', nullFraction: 0, source: { rows } };
}

export function withRows(input: Estimate, rowCount: number): Estimate {
  const rows = clampRows(rowCount);
  return {
    rows,
    column(id) {
      const column = input.column(id);
      return column && column.distinct > rows ? { ...column, distinct: rows } : column;
    },
  };
}

/** A function of one column has at most as many values as the column, over an unknown range. */
export function estimateExpression(expression: Expression, input: Estimate): ColumnEstimate {
  if (expression.kind === 'column') return input.column(expression.id) ?? unknownColumn(input.rows);
  if (expression.type.kind === 'boolean') return { ...unknownColumn(2), basis: 'count' };
  const [id, ...others] = referencedColumns([expression]).keys();
  if (id === undefined) return { ...unknownColumn(1), basis: 'count' };
  const column = others.length === 0 ? input.column(id) : undefined;
  if (column === undefined) return unknownColumn(input.rows);
  return { ...column, basis: expression.kind === 'cast' ? column.basis : 'rows', min: undefined, max: undefined };
}
