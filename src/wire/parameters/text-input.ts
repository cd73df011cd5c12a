import type { DataType } from '../../types/data-type.ts';
import { intervalFromParts } from '../../types/interval-parts.ts';
import { encodeUtf8 } from '../../types/utf8.ts';
import { parsePostgresInterval } from './interval-input.ts';
import { type Decoded, malformedParameter } from './slots.ts';

const ARRAY_ELEMENT = /\s*(?:"((?:[^"\\]|\\.)*)"\s*|((?:[^"\\,{}\s]|\\.)(?:[^"\\,{}]|\\.)*))(,|$)/gsy;

/** Reads what Postgres writes differently from Spark, and leaves the rest to a cast. */
export function readText(text: string, type: DataType): Decoded {
  switch (type.kind) {
    case 'string':
      return { value: text };
    case 'boolean':
      return /^\s*(on|off)\s*$/i.test(text) ? { value: /on/i.test(text) } : { text };
    case 'binary':
      return { value: readBytea(text, type) };
    case 'date':
    case 'timestamp':
    case 'timestamp_ntz':
      return {
        text: text.replace(/^(\d+)(.*) BC$/, (_, year, rest) => `-${String(year - 1).padStart(4, '0')}${rest}`),
      };
    case 'yearMonthInterval':
    case 'dayTimeInterval':
    case 'calendarInterval': {
      const parts = parsePostgresInterval(text);
      const value = parts && intervalFromParts(parts, type);
      return value === undefined ? { text } : { value };
    }
    default:
      return { text };
  }
}

/** Splits `{a,"b c",NULL}`. */
export function splitTextArray(text: string, type: DataType): (string | null)[] {
  const trimmed = text.trim();
  const inside = trimmed.slice(1, -1).trimStart();
  const matches = [...inside.matchAll(ARRAY_ELEMENT)];
  const isComplete = inside === '' || matches.at(-1)?.[3] === '';
  if (!trimmed.startsWith('{') || !trimmed.endsWith('}') || !isComplete) throw malformedParameter(type);
  return matches.map(([, quoted, bare]) => {
    const element = quoted ?? bare.trimEnd();
    return quoted === undefined && element.toUpperCase() === 'NULL' ? null : element.replace(/\\(.)/gs, '$1');
  });
}

function readBytea(text: string, type: DataType): Uint8Array {
  if (text.startsWith('\\x')) {
    const bytes = Buffer.from(text.slice(2), 'hex');
    if (bytes.length * 2 !== text.length - 2) throw malformedParameter(type);
    return new Uint8Array(bytes);
  }
  const unescaped = Buffer.from(encodeUtf8(text))
    .toString('latin1')
    .replace(/\\(\\|[0-3][0-7]{2})?/g, (_, code?: string) => {
      if (code === undefined) throw malformedParameter(type);
      return code === '\\' ? code : String.fromCharCode(Number.parseInt(code, 8));
    });
  return new Uint8Array(Buffer.from(unescaped, 'latin1'));
}
