import { compileRegex } from '../../functions/postgres/text/patterns.ts';
import { isNumeric, isTimestamp } from '../../types/data-type.ts';
import { constantText, type Form, type Forms, type Operand, strict } from './form.ts';
import { untranslatable } from './names.ts';
import { toChar, valueText } from './template-forms.ts';
import { castSql, stringSql } from './values.ts';

const ESCAPE = /\\u\{\w+\}|\\./gs;
const REGEX_PIECE = /\[(?:\\.|[^\]\\])*\]|\\u\{\w+\}|\\.|\$/gs;

interface JavaRegex {
  readonly sql: string;
  readonly hasGroups: boolean;
}

/** The local engine's reading of a pattern, in Java's syntax. */
function javaRegex(pattern: Operand, flags: string): JavaRegex {
  const regex = compileRegex(constantText(pattern, 'a regular expression'), flags);
  if (regex.multiline) throw untranslatable('a regular expression that is sensitive to newlines');
  const source = regex.source.replace(REGEX_PIECE, (piece) => {
    if (piece === '$') return '\\z';
    return piece === '[^]' ? '[\\s\\S]' : piece.replace(ESCAPE, javaEscape).replaceAll('&&', '&\\&');
  });
  const groupCount = (new RegExp(`${regex.source}|`, 'u').exec('')?.length ?? 1) - 1;
  return { sql: stringSql(`(?s${regex.ignoreCase ? 'iu' : ''})${source}`), hasGroups: groupCount > 0 };
}

function javaEscape(sequence: string): string {
  if (/^\\[v0c]/.test(sequence)) throw untranslatable(`the escape ${sequence} of a regular expression`);
  if (sequence === '\\s' || sequence === '\\S') return `[${sequence === '\\S' ? '^' : ''}\\s\\p{Z}]`;
  return sequence.replace('\\u{', '\\x{');
}

function flagsOf(flags: Operand | undefined): string {
  return flags === undefined ? '' : constantText(flags, 'a list of flags');
}

function matching(fixedFlags: string): Form {
  return ([text, pattern, flags]) => `rlike(${text.sql}, ${javaRegex(pattern, fixedFlags + flagsOf(flags)).sql})`;
}

/** Places before the first character count, where Spark counts from the end. */
const substring: Form = (args) => {
  const [text, start, count] = args;
  if (start.type.kind === 'string') return matchedPart(text, start);
  const first = `greatest(${start.sql}, 1)`;
  if (count === undefined) return strict([start], `substring(${text.sql}, ${first})`);
  const length = `IF(${count.sql} < 0, raise_error('The length of a substring cannot be negative.'), ${count.sql})`;
  return `substring(${text.sql}, ${first}, ${length} + ${start.sql} - ${first})`;
};

/** Spark gives an empty text for a group that took no part in the match, where Postgres gives NULL. */
function matchedPart(text: Operand, pattern: Operand): string {
  const { sql, hasGroups } = javaRegex(pattern, '');
  if (hasGroups && /\||\)[?*{]/.test(String(pattern.value))) throw untranslatable('substring with an optional group');
  return `CASE WHEN rlike(${text.sql}, ${sql}) THEN regexp_extract(${text.sql}, ${sql}, ${hasGroups ? 1 : 0}) END`;
}

const replacing: Form = ([text, pattern, replacement, flags]) => {
  if (!flagsOf(flags).includes('g')) throw untranslatable("regexp_replace without the flag 'g'");
  const java = constantText(replacement, 'a replacement').replace(/\\([1-9&\\])(\d?)|[\\$]/g, (piece, code, digit) => {
    if (code === undefined) return `\\${piece}`;
    return (code === '\\' ? piece.slice(0, 2) : `$${code === '&' ? 0 : code}`) + (digit && `\\${digit}`);
  });
  return `regexp_replace(${text.sql}, ${javaRegex(pattern, flagsOf(flags)).sql}, ${stringSql(java)})`;
};

function end(name: 'left' | 'right'): Form {
  return ([{ sql }, count]) =>
    strict([count], `${name}(${sql}, IF(${count.sql} < 0, length(${sql}) + ${count.sql}, ${count.sql}))`);
}

const reading: Form = ([text], { type }) => {
  const isRead = isNumeric(type) || isTimestamp(type) || type.kind === 'date' || type.kind === 'boolean';
  if (!isRead) throw untranslatable(`a cast from text to ${type.postgres ?? type.kind}`);
  return castSql(text.sql, type);
};

const writing: Form = ([value]) => {
  const sql = valueText(value);
  if (sql === undefined) throw untranslatable(`a cast from ${value.type.postgres ?? value.type.kind} to text`);
  return sql;
};

export const TEXT_FORMS: Forms = {
  substring,
  substr: substring,
  left: end('left'),
  right: end('right'),
  '~': matching(''),
  '~*': matching('i'),
  regexp_like: matching(''),
  regexp_replace: replacing,
  read_value: reading,
  write_value: writing,
  to_char: toChar,
  gen_random_uuid: () => 'uuid()',
};
