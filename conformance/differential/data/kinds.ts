/** The generator's types. Each is one SQL type, except that `decimal` stands for every precision and scale. */
export const SQL_TYPES = {
  bool: 'BOOLEAN',
  byte: 'TINYINT',
  short: 'SMALLINT',
  int: 'INT',
  long: 'BIGINT',
  float: 'FLOAT',
  double: 'DOUBLE',
  decimal: 'DECIMAL(12,3)',
  string: 'STRING',
  binary: 'BINARY',
  date: 'DATE',
  timestamp: 'TIMESTAMP',
  ntz: 'TIMESTAMP_NTZ',
  months: 'INTERVAL YEAR TO MONTH',
  duration: 'INTERVAL DAY TO SECOND',
  ints: 'ARRAY<INT>',
  strings: 'ARRAY<STRING>',
  doubles: 'ARRAY<DOUBLE>',
  map: 'MAP<STRING, INT>',
  struct: 'STRUCT<n: BIGINT, s: STRING>',
} as const;

export type Kind = keyof typeof SQL_TYPES;

export const KINDS = Object.keys(SQL_TYPES) as Kind[];

const INTEGRAL: readonly Kind[] = ['byte', 'short', 'int', 'int', 'long', 'long'];
const EXACT: readonly Kind[] = [...INTEGRAL, 'decimal', 'decimal', 'decimal'];
const NUMBER: readonly Kind[] = [...EXACT, 'float', 'double', 'double'];
const MOMENT: readonly Kind[] = ['date', 'timestamp', 'ntz'];
const ARRAY: readonly Kind[] = ['ints', 'strings', 'doubles'];
const SCALAR: readonly Kind[] = [...NUMBER, ...MOMENT, 'bool', 'string', 'string', 'string', 'months', 'duration'];
const ORDERED: readonly Kind[] = [...SCALAR, ...ARRAY, 'binary', 'struct'];

/** Sets to draw a kind from. A kind that is listed twice is drawn twice as often. */
export const FAMILIES = {
  integral: INTEGRAL,
  exact: EXACT,
  number: NUMBER,
  moment: MOMENT,
  array: ARRAY,
  scalar: SCALAR,
  ordered: ORDERED,
  any: [...ORDERED, 'map', 'bool', 'bool', 'string', 'string', 'ints'],
} as const satisfies Record<string, readonly Kind[]>;

export function holdsFloats(kind: Kind): boolean {
  return kind === 'float' || kind === 'double' || kind === 'doubles';
}
