import { notImplemented, SqlError } from '../../../errors/sql-error.ts';
import { literal } from '../../../plan/build.ts';
import type { Expression } from '../../../plan/expression.ts';
import { BIGINT, BINARY, INT, STRING } from '../../../types/data-type.ts';
import type { Exact } from '../../../types/exact.ts';
import { readBytea } from '../../../types/postgres/value-input.ts';
import type { Value } from '../../../types/value.ts';
import { type CallSite, type ScalarFunction, scalar } from '../../definition.ts';
import { repeated } from '../../parameters.ts';
import { convert, printed } from '../casts.ts';
import { type Overload, overloaded, sparks } from '../overloads.ts';
import { groupsOf, searching } from './matching.ts';

const MAX_CODE_POINT = 0x10ffff;
const BASE64_LINE = /.{76}(?!$)/g;

/** By code points, from 0. An index below 0 counts from the end. */
function slice(text: string, start: number, end?: number): string {
  return /[\ud800-\udfff]/.test(text) ? [...text].slice(start, end).join('') : text.slice(start, end);
}

/** Places before the first character count, where Spark counts from the end. */
function substringBounds(start: number, count = Infinity): [start: number, end: number] {
  if (count < 0) throw new SqlError('INVALID_ARGUMENT', 'The length of a substring cannot be negative.');
  return [Math.max(start - 1, 0), Math.max(start - 1 + count, 0)];
}

const SUBSTRING_FORMS = [[INT], [INT, INT]].flatMap((bounds): Overload[] => [
  {
    takes: [STRING, ...bounds],
    returns: STRING,
    run: (text: string, start: number, count?: number) => slice(text, ...substringBounds(start, count)),
  },
  {
    takes: [BINARY, ...bounds],
    run: (bytes: Uint8Array, start: number, count?: number) => bytes.subarray(...substringBounds(start, count)),
  },
]);

/** Spark's takes the characters first. */
function trimming(name: string): ScalarFunction {
  return overloaded(name, [
    sparks(name, STRING),
    { takes: [STRING, STRING], as: ([text, characters], call) => call.call(name, characters, text) },
  ]);
}

function joined(separator: Expression, values: readonly Expression[], call: CallSite): Expression {
  return call.call('concat_ws', separator, ...values.map((value) => printed(value, call)));
}

function character(point: number): string {
  const isSurrogate = point >= 0xd800 && point <= 0xdfff;
  if (point > 0 && point <= MAX_CODE_POINT && !isSurrogate) return String.fromCodePoint(point);
  throw new SqlError('INVALID_ARGUMENT', `No character of a text has the number ${point}.`);
}

function encode(bytes: Uint8Array, format: string): string {
  const buffer = Buffer.from(bytes);
  if (encodingNamed(format) === 'hex') return buffer.toString('hex');
  if (encodingNamed(format) === 'base64') return buffer.toString('base64').replace(BASE64_LINE, '$&\n');
  const octal = (byte: string): string => `\\${byte.charCodeAt(0).toString(8).padStart(3, '0')}`;
  return buffer
    .toString('latin1')
    .replaceAll('\\', '\\\\')
    .replace(/[\0\x80-\xff]/g, octal);
}

function decode(text: string, format: string): Value {
  const encoding = encodingNamed(format);
  if (encoding !== 'base64') return readBytea(encoding === 'hex' ? `\\x${text}` : text, BINARY);
  if (/[^\w+/=\s]|_/.test(text)) throw new SqlError('INVALID_ARGUMENT', `'${text}' is not Base64.`);
  return new Uint8Array(Buffer.from(text, 'base64'));
}

function encodingNamed(format: string): string {
  const name = format.toLowerCase();
  if (['hex', 'base64', 'escape'].includes(name)) return name;
  throw new SqlError('INVALID_ARGUMENT', `The encodings are hex, base64 and escape, and not '${format}'.`);
}

function inUtf8(name: string, from: Overload['takes'][number], to: typeof BINARY): ScalarFunction {
  const as: Overload['as'] = ([value, charset], call) => {
    if (charset.kind !== 'literal' || !/^utf-?8$/i.test(String(charset.value)))
      throw notImplemented(`${name} beyond UTF8`);
    return call.call(to.kind === 'binary' ? 'binary' : 'string', value);
  };
  return overloaded(name, [{ takes: [from, STRING], as }]);
}

export const TEXT_FUNCTIONS: readonly ScalarFunction[] = [
  overloaded('substr', SUBSTRING_FORMS),
  overloaded('substring', [
    ...SUBSTRING_FORMS,
    searching(STRING, (text, regex) => {
      const match = regex.exec(text);
      return match && groupsOf(match)[0];
    }),
  ]),
  overloaded('left', [
    { takes: [STRING, INT], returns: STRING, run: (text: string, count: number) => slice(text, 0, count) },
  ]),
  overloaded('right', [
    {
      takes: [STRING, INT],
      returns: STRING,
      run: (text: string, count: number) => (count === 0 ? '' : slice(text, -count)),
    },
  ]),
  overloaded(['strpos', 'position'], [sparks('instr', STRING, STRING)]),
  overloaded(['starts_with', '^@'], [sparks('startswith', STRING, STRING)]),
  overloaded(
    ['length', 'char_length', 'character_length'],
    [
      { takes: [STRING], as: ([text], call) => call.call('length', convert(text, STRING, call)) },
      sparks('length', BINARY),
    ],
  ),
  trimming('ltrim'),
  trimming('rtrim'),
  scalar({
    name: 'concat',
    parameters: { values: repeated('any', 1) },
    rewrite: (call) => joined(literal('', STRING), call.args, call),
  }),
  scalar({
    name: 'concat_ws',
    parameters: { separator: STRING, values: repeated('any', 1) },
    rewrite: (call) => joined(call.args[0], call.args.slice(1), call),
  }),
  overloaded('initcap', [
    {
      takes: [STRING],
      returns: STRING,
      run: (text: string) => text.toLowerCase().replace(/(?<![\p{L}\p{N}])\p{L}/gu, (letter) => letter.toUpperCase()),
    },
  ]),
  overloaded('chr', [{ takes: [INT], returns: STRING, run: character }]),
  overloaded('to_hex', [
    { takes: [INT], returns: STRING, run: (value: number) => (value >>> 0).toString(16) },
    { takes: [BIGINT], returns: STRING, run: (value: Exact) => BigInt.asUintN(64, BigInt(value)).toString(16) },
  ]),
  overloaded('encode', [{ takes: [BINARY, STRING], returns: STRING, run: encode }]),
  overloaded('decode', [{ takes: [STRING, STRING], returns: BINARY, run: decode }]),
  inUtf8('convert_to', STRING, BINARY),
  inUtf8('convert_from', BINARY, STRING),
];
