/** A column of the table that each client reads, and writes back as parameters. */
export interface TypeCase {
  readonly column: string;
  /** Spark SQL for the value. */
  readonly sql: string;
  /** Matches the value as each language prints it. */
  readonly printed: RegExp;
}

const TIME_OF_DAY = String.raw`12:34:56\.789`;

export const TYPE_CASES: readonly TypeCase[] = [
  { column: 'a_boolean', sql: 'true', printed: /^true$/i },
  { column: 'a_tinyint', sql: '-128Y', printed: /^-128$/ },
  { column: 'a_smallint', sql: '32767S', printed: /^32767$/ },
  { column: 'an_int', sql: '-2147483648', printed: /^-2147483648$/ },
  { column: 'a_bigint', sql: '9007199254740993L', printed: /^9007199254740993$/ },
  { column: 'a_float', sql: '1.25F', printed: /^1\.25$/ },
  { column: 'a_double', sql: '0.1D + 0.2D', printed: /^0\.30000000000000004$/ },
  { column: 'a_decimal', sql: '-12345678901234567890.0123BD', printed: /^-12345678901234567890\.0123$/ },
  { column: 'a_string', sql: String.raw`'it\'s \\n "é" 😀 ?'`, printed: /^it's \\n "é" 😀 \?$/ },
  { column: 'a_binary', sql: "X'005C27FF'", printed: /^005c27ff$/ },
  { column: 'a_date', sql: "DATE'1969-12-31'", printed: /^1969-12-31/ },
  { column: 'a_time', sql: "TIME'12:34:56'", printed: /^12:34:56/ },
  {
    column: 'a_timestamp',
    sql: "TIMESTAMP'2024-02-29 14:34:56.789+02:00'",
    printed: new RegExp(`^2024-02-29.${TIME_OF_DAY}`),
  },
  {
    column: 'a_timestamp_ntz',
    sql: "TIMESTAMP_NTZ'1999-12-31 12:34:56.789'",
    printed: new RegExp(`^1999-12-31.${TIME_OF_DAY}`),
  },
  { column: 'a_day_interval', sql: "INTERVAL '3 04:05:06' DAY TO SECOND", printed: /3\D+(0?4\D+0?5\D+0?6|14706)/ },
  { column: 'an_int_array', sql: 'array(1, NULL, 3)', printed: /^\W+1\W+(null|none)\W+3\W+$/i },
  { column: 'a_string_array', sql: `array('a,b', '{c}')`, printed: /^\W+a,b\W+\{c\}\W+$/ },
  { column: 'a_map', sql: "map('k', 1)", printed: /^\{\Wk\W: ?1\}$/ },
  { column: 'a_struct', sql: "named_struct('x', array(1.5D))", printed: /^\{\Wx\W: ?\[1\.5\]\}$/ },
  { column: 'a_variant', sql: `parse_json('{"v":"w"}')`, printed: /^\{\Wv\W: ?\Ww\W\}$/ },
];
