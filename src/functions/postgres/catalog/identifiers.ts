import { SqlError } from '../../../errors/sql-error.ts';

/** The keywords of Postgres that are not free for use as any name, by the letter of their category. */
export const RESTRICTED_KEYWORDS = {
  C: `
    between bigint bit boolean char character coalesce dec decimal exists extract float greatest grouping inout int
    integer interval json_array json_arrayagg json_object json_objectagg least national nchar none normalize nullif
    numeric out overlay position precision real row setof smallint substring time timestamp treat trim values
    varchar xmlattributes xmlconcat xmlelement xmlexists xmlforest xmlnamespaces xmlparse xmlpi xmlroot xmlserialize
    xmltable`,
  R: `
    all analyse analyze and any array as asc asymmetric both case cast check collate column constraint create
    current_catalog current_date current_role current_time current_timestamp current_user default deferrable desc
    distinct do else end except false fetch for foreign from grant group having in initially intersect into lateral
    leading limit localtime localtimestamp not null offset on only or order placing primary references returning
    select session_user some symmetric system_user table then to trailing true union unique user using variadic when
    where window with`,
  T: `
    authorization binary collation concurrently cross current_schema freeze full ilike inner is isnull join left
    like natural notnull outer overlaps right similar tablesample verbose`,
} as const;

const NEEDS_QUOTES = new Set(Object.values(RESTRICTED_KEYWORDS).flatMap((words) => words.trim().split(/\s+/)));

/** Quotes a name only where Postgres would not read it back unchanged. */
export function quotePostgresName(name: string): string {
  return /^[a-z_][a-z0-9_]*$/.test(name) && !NEEDS_QUOTES.has(name) ? name : `"${name.replaceAll('"', '""')}"`;
}

/** Splits `a."B".c` at its dots. With `allowsRest`, whatever follows the name is ignored. */
export function parsePostgresName(text: string, allowsRest = false): string[] {
  const part = /\s*(?:"((?:[^"]|"")+)"|([a-z_\u0080-\uffff][\w$\u0080-\uffff]*))\s*(\.?)/iy;
  const parts: string[] = [];
  for (let match = part.exec(text); match !== null; match = part.exec(text)) {
    const [, quoted, plain, dot] = match;
    parts.push(quoted?.replaceAll('""', '"') ?? plain.replace(/[A-Z]/g, (letter) => letter.toLowerCase()));
    if (dot !== '') continue;
    if (allowsRest || part.lastIndex === text.length) return parts;
    break;
  }
  throw new SqlError('INVALID_IDENTIFIER', `The text '${text}' is not a name.`);
}
