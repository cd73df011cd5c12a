import { type CopyLayout, chosenColumns } from '../../../results/postgres/copy-layout.ts';
import { ESCAPE_LETTERS, type TextFields } from '../../../results/postgres/copy-lines.ts';

const ESCAPE = /\\(?:([0-7]{1,3})|x([0-9A-Fa-f]{1,2})|(.))/gs;
const ESCAPED_CHARACTERS = new Map(Object.entries(ESCAPE_LETTERS).map(([character, letter]) => [letter, character]));

export function textFieldSplitter({ delimiter, nullText }: CopyLayout): (line: string) => TextFields {
  return (line) => {
    const fields: (string | null)[] = [];
    for (let start = 0, at = 0; at <= line.length; at++) {
      if (line[at] === '\\' && at + 1 < line.length) at++;
      else if (at === line.length || line[at] === delimiter) {
        const written = line.slice(start, at);
        fields.push(written === nullText ? null : written.replace(ESCAPE, unescaped));
        start = at + 1;
      }
    }
    return fields;
  };
}

export function csvFieldSplitter(layout: CopyLayout, names: readonly string[]): (line: string) => TextFields {
  const nullIfQuoted = chosenColumns(layout.forceNull, names);
  const neverNull = chosenColumns(layout.forceNotNull, names);
  return (line) => {
    const fields: (string | null)[] = [];
    for (let start = 0; start <= line.length; ) {
      const { text, hasQuotes, end } = readCsvField(line, start, layout);
      const mayBeNull = hasQuotes ? nullIfQuoted[fields.length] : !neverNull[fields.length];
      fields.push(mayBeNull && text === layout.nullText ? null : text);
      start = end + 1;
    }
    return fields;
  };
}

function unescaped(_escape: string, octal?: string, hex?: string, other = ''): string {
  if (octal !== undefined) return String.fromCharCode(Number.parseInt(octal, 8));
  if (hex !== undefined) return String.fromCharCode(Number.parseInt(hex, 16));
  return ESCAPED_CHARACTERS.get(other) ?? other;
}

/** Quotes may open and close anywhere in a field. */
function readCsvField(
  line: string,
  start: number,
  { delimiter, quote, escape: quoteEscape }: CopyLayout,
): { text: string; hasQuotes: boolean; end: number } {
  let text = '';
  let copied = start;
  let isQuoted = false;
  let at = start;
  for (; at < line.length && (isQuoted || line[at] !== delimiter); at++) {
    const escapes = isQuoted && line[at] === quoteEscape && (line[at + 1] === quote || line[at + 1] === quoteEscape);
    if (!escapes && line[at] !== quote) continue;
    text += line.slice(copied, at);
    copied = at + 1;
    if (escapes) at++;
    else isQuoted = !isQuoted;
  }
  return { text: text + line.slice(copied, at), hasQuotes: copied > start, end: at };
}
