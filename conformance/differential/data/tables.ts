import type { Random } from '../random.ts';
import { KINDS, type Kind } from './kinds.ts';
import { DECIMAL_SHAPES, type DecimalShape, nullableLiteral, type Temper } from './literals.ts';

export interface Column {
  /** How a query refers to it. */
  readonly sql: string;
  readonly kind: Kind;
  readonly temper: Temper | 'computed';
}

interface StoredColumn extends Column {
  readonly temper: Temper;
}

const ROW_COUNTS = { t1: 16, t2: 10, t3: 6 };
const TAME_DECIMAL: DecimalShape = [7, 2];

export const TABLE_NAMES = Object.keys(ROW_COUNTS);

/** Every table has these, after a unique `id`. Its wild decimals have shapes of their own. */
export const TABLE_COLUMNS: readonly StoredColumn[] = [
  ...KINDS.map((kind): StoredColumn => ({ sql: `${kind}_t`, kind, temper: 'tame' })),
  ...KINDS.map((kind): StoredColumn => ({ sql: `${kind}_w`, kind, temper: 'wild' })),
  { sql: 'decimal_x', kind: 'decimal', temper: 'wild' },
  { sql: 'decimal_y', kind: 'decimal', temper: 'wild' },
  { sql: 'string_x', kind: 'string', temper: 'wild' },
];

export function createTables(random: Random): string[] {
  return Object.entries(ROW_COUNTS).map(([name, count]) => createTable(random, name, count));
}

function createTable(random: Random, name: string, rowCount: number): string {
  const shapes = TABLE_COLUMNS.map(({ kind, temper }) => {
    if (kind !== 'decimal') return undefined;
    return temper === 'tame' ? TAME_DECIMAL : random.pick(DECIMAL_SHAPES);
  });
  const rows = Array.from({ length: rowCount }, (_, index) => {
    const cells = TABLE_COLUMNS.map(({ kind, temper }, at) => nullableLiteral(random, kind, temper, shapes[at]));
    return `  (${index + 1}, ${cells.join(', ')})`;
  });
  const names = TABLE_COLUMNS.map((column) => column.sql).join(', ');
  return `CREATE TEMP VIEW ${name} AS SELECT * FROM VALUES\n${rows.join(',\n')}\n  AS v(id, ${names})`;
}
