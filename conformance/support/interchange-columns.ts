export interface InterchangeColumn {
  readonly type: string;
  /** Spark SQL that is cast to the type. */
  readonly values: readonly string[];
  /** The type that DuckDB reads it as from CSV and JSON, where it has one. */
  readonly duckdbType?: string;
  /** The formats in which Spark cannot store it. */
  readonly lackedBy?: readonly string[];
}

const texts = (...values: string[]): string[] => values.map((value) => `'${value}'`);
const FLOATING = texts('0.1', '-1.5E-30', '3E38', 'NaN', '-Infinity');
const TIMES = texts(
  '2024-02-29 12:34:56.789012',
  '1969-12-31 23:59:58.5',
  '1000-01-01 01:02:03',
  '9999-12-31 23:59:59',
);

const COLUMNS: readonly InterchangeColumn[] = [
  { type: 'STRING', duckdbType: 'VARCHAR', values: texts('plain', 'é€😀', 'a,"b"', 'tab\\there', 'plain') },
  { type: 'BOOLEAN', duckdbType: 'BOOLEAN', values: texts('true', 'false') },
  { type: 'TINYINT', duckdbType: 'TINYINT', values: texts('-128', '127') },
  { type: 'SMALLINT', duckdbType: 'SMALLINT', values: texts('-32768', '32767') },
  { type: 'INT', duckdbType: 'INTEGER', values: texts('-2147483648', '2147483647', '0') },
  { type: 'BIGINT', duckdbType: 'BIGINT', values: texts('-9223372036854775808', '9223372036854775807', '7') },
  { type: 'FLOAT', duckdbType: 'FLOAT', values: FLOATING },
  { type: 'DOUBLE', duckdbType: 'DOUBLE', values: FLOATING },
  { type: 'DECIMAL(9,2)', duckdbType: 'DECIMAL(9,2)', values: texts('-9999999.99', '0.1', '0') },
  // DuckDB reads the numbers in JSON as doubles, which cannot hold these.
  { type: 'DECIMAL(18,4)', values: texts('99999999999999.9999', '-0.0001') },
  { type: 'DECIMAL(38,10)', values: texts(`-${'9'.repeat(28)}.${'9'.repeat(10)}`, '1.5') },
  { type: 'BINARY', values: ["X'00FF7F'", "X'41'"], lackedBy: ['csv'] },
  { type: 'DATE', duckdbType: 'DATE', values: texts('2024-02-29', '1969-12-31', '1000-01-01', '9999-12-31') },
  { type: 'TIMESTAMP', duckdbType: 'TIMESTAMPTZ', values: TIMES },
  { type: 'TIMESTAMP_NTZ', duckdbType: 'TIMESTAMP', values: TIMES },
  { type: 'INTERVAL YEAR TO MONTH', values: texts('1-2', '-178956970-8') },
  { type: 'INTERVAL DAY TO SECOND', values: texts('1 02:03:04.000005', '-100000 00:00:00') },
  { type: 'VARIANT', values: [`parse_json('{"a":[1,"b"]}')`, '1.5'], lackedBy: ['csv', 'orc', 'avro'] },
  { type: 'ARRAY<INT>', duckdbType: 'INTEGER[]', values: ['array(1, NULL)', 'array()'], lackedBy: ['csv'] },
  {
    type: 'MAP<STRING, DATE>',
    duckdbType: 'MAP(VARCHAR, DATE)',
    values: ["map('a', DATE'2001-02-03', 'b', NULL)", 'map()'],
    lackedBy: ['csv'],
  },
  {
    type: 'MAP<STRING, STRING>',
    values: ["str_to_map('q:1,a:2,é:3,zebra:4,A:5')", `str_to_map('${[...'thequickbrownfx'].join('key,')}')`],
    lackedBy: ['csv'],
  },
  { type: 'MAP<INT, STRING>', values: ["map(1, 'a')"], lackedBy: ['csv', 'json', 'avro'] },
  {
    type: 'STRUCT<a: BIGINT, b: ARRAY<STRUCT<c: STRING>>>',
    duckdbType: 'STRUCT(a BIGINT, b STRUCT(c VARCHAR)[])',
    values: ["struct(1, array(struct('x'), NULL))", 'struct(NULL, NULL)'],
    lackedBy: ['csv'],
  },
];

export function columnsOf(format: string): readonly InterchangeColumn[] {
  return COLUMNS.filter(({ type, lackedBy }) => (format === 'text' ? type === 'STRING' : !lackedBy?.includes(format)));
}

export function nameOf(column: InterchangeColumn): string {
  return `c${COLUMNS.indexOf(column)}`;
}

export function declarationOf(columns: readonly InterchangeColumn[]): string {
  return columns.map((column) => `${nameOf(column)} ${column.type}`).join(', ');
}

/** Each column goes through its values, and then NULL, again and again. */
export function sourceQuery(columns: readonly InterchangeColumn[], rowCount: number): string {
  const items = columns.map((column) => {
    const branches = column.values.map((value, index) => `WHEN ${index} THEN CAST(${value} AS ${column.type})`);
    return `CASE id % ${branches.length + 1} ${branches.join(' ')} END AS ${nameOf(column)}`;
  });
  return `SELECT ${items.join(', ')} FROM range(0, ${rowCount}, 1, 1)`;
}
