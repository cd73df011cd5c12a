import { SqlError } from '../../errors/sql-error.ts';
import { multiplyExact, powerOfTen } from '../exact.ts';
import { formatDecimal, parseDecimal } from '../number-text.ts';

// Postgres's json is text that is kept as it was written. So the parts of a value are its own pieces of that text.

export type JsonKind = 'object' | 'array' | 'string' | 'number' | 'boolean' | 'null';
export type JsonMember = readonly [key: string, json: string];

const KINDS: Readonly<Record<string, JsonKind>> = {
  '{': 'object',
  '[': 'array',
  '"': 'string',
  t: 'boolean',
  f: 'boolean',
  n: 'null',
};
const STRING_OR_PUNCTUATION = /"[^"\\]*(?:\\.[^"\\]*)*"|[{}[\],:]/g;
const LONGEST_EXPANSION = 1000;

export function checkedJson(text: string): string {
  try {
    JSON.parse(text);
    return text;
  } catch {
    throw new SqlError('INVALID_TEXT_REPRESENTATION', `'${text.slice(0, 100)}' is not valid JSON.`);
  }
}

export function jsonKind(json: string): JsonKind {
  return KINDS[json.trimStart()[0]] ?? 'number';
}

/** The elements of an array, or the keys and values of an object in turn. */
export function jsonParts(json: string): string[] {
  const parts: string[] = [];
  let depth = 0;
  let start = 0;
  for (const { 0: token, index } of json.matchAll(STRING_OR_PUNCTUATION)) {
    if (token.startsWith('"')) continue;
    const opens = token === '{' || token === '[';
    if (depth === 1 && !opens) parts.push(json.slice(start, index).trim());
    if (depth === (opens ? 0 : 1)) start = index + 1;
    if (opens) depth++;
    else if (token === '}' || token === ']') depth--;
  }
  return parts[0] === '' ? [] : parts;
}

export function jsonMembers(json: string): JsonMember[] {
  const parts = jsonParts(json);
  return Array.from({ length: parts.length / 2 }, (_, at) => [JSON.parse(parts[2 * at]), parts[2 * at + 1]]);
}

/** As jsonb keeps it: each key once, shorter keys first, numbers without exponents, and fixed spacing. */
export function normalizedJson(text: string): string {
  return normalized(checkedJson(text).trim());
}

function normalized(json: string): string {
  switch (jsonKind(json)) {
    case 'object': {
      const members = [...new Map(jsonMembers(json))].sort(([left], [right]) => compareKeys(left, right));
      return `{${members.map(([key, value]) => `${JSON.stringify(key)}: ${normalized(value)}`).join(', ')}}`;
    }
    case 'array':
      return `[${jsonParts(json).map(normalized).join(', ')}]`;
    case 'string':
      return JSON.stringify(JSON.parse(json));
    case 'number':
      return withoutExponent(json);
    default:
      return json;
  }
}

function compareKeys(left: string, right: string): number {
  const [first, second] = [Buffer.from(left), Buffer.from(right)];
  return first.length - second.length || Buffer.compare(first, second);
}

function withoutExponent(number: string): string {
  const parsed = parseDecimal(number);
  if (parsed === undefined || Math.abs(parsed.scale) > LONGEST_EXPANSION) return number;
  const { unscaled, scale } = parsed;
  return scale < 0 ? String(multiplyExact(unscaled, powerOfTen(-scale))) : formatDecimal(unscaled, scale);
}
