/** Values at the edges of each type, as Spark writes them, by the kind of the type. */
export const SPARK_VALUES: Readonly<Record<string, readonly string[]>> = {
  void: ['NULL'],
  boolean: ['true', 'false', 'boolean(NULL)'],
  tinyint: ['-128Y', '127Y', '0Y'],
  smallint: ['-32768S', '3S'],
  int: ['0', '1', '-1', '2', '-2', '7', '37', '65', '400', '-400', '2147483647', '-2147483648', 'int(NULL)'],
  bigint: ['0L', '-1L', '5L', '9007199254740993L', '9223372036854775807L', '-9223372036854775808L', 'bigint(NULL)'],
  float: ['0.5F', '3.4E38F', "float('NaN')"],
  double: ['0D', '-0.0D', '0.5D', '-1.5D', '1E308', '4.9E-324', "double('NaN')", "double('inf')", "double('-inf')"],
  decimal: [
    '0.0',
    '0.25',
    '-2.5',
    `${'9'.repeat(38)}BD`,
    `-0.${'0'.repeat(37)}1`,
    '9007199254740993.5',
    'decimal(NULL)',
  ],
  string: [
    ...['', ' ', 'a', 'a,b', 'ǅİß😀', '0', '-1', '1e999', 'NaN', '%', '\\\\', '(', '(a)|$1', '%1$s %d', '\\u0000'],
    ...['__proto__', 'constructor', 'UTC', 'utf-8', 'year', 'yyyy-MM-dd', '999D99', '1 day', '2024-02-29', '$.a[0]'],
    ...['{"a":[1,{}]}', '[', '<a b="1">2</a>', 'a INT', 'ARRAY<INT>', 'toString'],
  ]
    .map((text) => `'${text}'`)
    .concat("string(x'ff80')", 'string(NULL)', "'Aa' COLLATE UTF8_LCASE", "'é ' COLLATE UNICODE_CI_AI_RTRIM"),
  binary: ["x''", "x'00'", "x'ff80fe'", `x'${'01'.repeat(16)}'`, `x'${'ff'.repeat(32)}'`, 'binary(NULL)'],
  date: ["DATE'2024-02-29'", "DATE'0001-01-01'", "DATE'1582-10-10'", 'date_from_unix_date(2147483647)', 'date(NULL)'],
  timestamp: [
    "TIMESTAMP'2024-03-10 02:30:00.5'",
    'timestamp_micros(9223372036854775807L)',
    'timestamp_micros(-9223372036854775808L)',
  ],
  timestamp_ntz: ["TIMESTAMP_NTZ'0001-01-01 00:00:00'", "TIMESTAMP_NTZ'+294000-01-01 00:00:00'"],
  time: ["TIME'00:00:00'", "TIME'23:59:59.999999'"],
  yearMonthInterval: ["INTERVAL '0' MONTH", "INTERVAL '1' YEAR", "INTERVAL '-178956970-8' YEAR TO MONTH"],
  dayTimeInterval: ["INTERVAL '0' SECOND", "INTERVAL '-1' DAY", "INTERVAL '106751991 04:00:54.775807' DAY TO SECOND"],
  calendarInterval: ['make_interval()', 'make_interval(0, 2147483647, 0, -2147483648, 1)'],
  variant: ["parse_json('null')", 'parse_json(\'{"a":[1.5,"b"]}\')', 'CAST(NULL AS VARIANT)'],
  array: [
    ...['array()', 'array(NULL)', 'array(2, NULL, 1)', "array('a', '')", "array(0.5D, double('NaN'))", "array(x'00')"],
    ...['array(array(), NULL, array(1))', "array(struct(1, 'a'), NULL)", 'array(map())', 'array(9223372036854775807L)'],
  ],
  map: ['map()', "map('a', NULL)", "map('__proto__', 'x')", 'map(1, array(2))', 'map(struct(1), 0.5)'],
  struct: ['struct()', "named_struct('a', 1, 'a', NULL)", "named_struct('__proto__', array(1))"],
  lambda: ['x -> x', 'x -> NULL', 'x -> true', '(x, y) -> x', '(x, y) -> x < y', '(x, y) -> -1', '(x, y, z) -> z'],
};

export const POSTGRES_VALUES: readonly string[] = [
  ...['NULL', 'true', '0', '1', '-1', '3', '2147483647', '(-2147483648)::int', '9223372036854775807', '0.5', '1e30'],
  ...["'NaN'::float8", "'-Infinity'::float8", '1::int2', '1259::oid', "'pg_class'::regclass", "'a'::name"],
  ...["''", "'a'", "'a,b'::text", "'😀'", "'('", "'\\'", "'%s %L'", "'__proto__'", "'constructor'", "'year'", "'g'"],
  ...["'YYYY-MM-DD'", "'999.9'", "'{a,0}'", "'\\xff'::bytea", "date '0001-01-01'", "timestamp '2024-02-29 1:2:3'"],
  ...["timestamptz '9999-12-31'", "interval '0'", "interval '-1 month 2 days'", "interval '178000000 years'"],
  ...['\'{"a":[1,null]}\'::jsonb', "'[]'::json", "'null'::jsonb", 'ARRAY[1, NULL]', "'{}'::text[]", 'ARRAY[[1], [2]]'],
  ...['ROW(1, NULL)', 'NULL::int', 'NULL::text'],
];
