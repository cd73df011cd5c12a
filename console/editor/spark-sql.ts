import { SQLDialect } from '@codemirror/lang-sql';
import { RESERVED_KEYWORDS } from '../../src/types/keywords.ts';

/** Spark reserves none of these, but they seldom name a column. */
const COMMON_KEYWORDS = `add alter analyze anti asc begin between by cache cascade cube database databases declare delete
  desc describe distribute div drop exists explain extended following formatted function functions global grouping if
  ilike insert interval lazy like limit location merge nulls options over overwrite partition partitioned partitions
  pivot preceding refresh rename replace reset return returns rlike rollup row rows semi set show tables tablesample
  tblproperties temp temporary truncate unbounded uncache unpivot update use values variable view views window`;

const TYPES = `array bigint binary boolean char date decimal double float int integer map smallint string struct timestamp
  timestamp_ltz timestamp_ntz tinyint varchar variant`;

const reserved = [...RESERVED_KEYWORDS]
  .map((word) => word.toLowerCase())
  .filter((word) => !/^(true|false|null)$/.test(word));

export const SPARK_SQL = SQLDialect.define({
  keywords: [...reserved, ...COMMON_KEYWORDS.split(/\s+/)].join(' '),
  types: TYPES.split(/\s+/).join(' '),
  backslashEscapes: true,
  doubleQuotedStrings: true,
  doubleDollarQuotedStrings: true,
  identifierQuotes: '`',
});

/** The last statement of the text if it only reads, so that running it again changes nothing. */
export function repeatableStatement(sql: string): string | undefined {
  // The editor's grammar knows no raw strings, and could take several statements for one.
  if (/\br['"]/i.test(sql) && /;\s*\S/.test(sql)) return undefined;
  const statements = SPARK_SQL.language.parser.parse(sql).topNode.getChildren('Statement');
  const last = statements.map(({ from, to }) => sql.slice(from, to)).findLast((text) => text !== ';');
  return last !== undefined && /^[\s(]*(select|with|values|table|from|show|desc|describe)\b/i.test(last)
    ? last
    : undefined;
}

export function quotedIfNeeded(name: string): string {
  const isPlain = /^[a-z_]\w*$/i.test(name) && !RESERVED_KEYWORDS.has(name.toUpperCase());
  return isPlain ? name : `\`${name.replaceAll('`', '``')}\``;
}
