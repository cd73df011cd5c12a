import { SqlError } from '../../errors/sql-error.ts';
import { literal } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import { BINARY, BOOLEAN, STRING } from '../../types/data-type.ts';
import { booleanSetting, type Environment } from '../../types/environment.ts';
import { evaluateOnce } from '../binding/evaluate-once.ts';
import { bindCase } from '../coercion/index.ts';
import { type CallSite, type ScalarFunction, scalar } from '../definition.ts';
import { repeated } from '../parameters.ts';
import { rememberLast } from '../remember-last.ts';
import { sameTypeAsFirst } from '../strings/operand-types.ts';
import { findCharset, type OnMalformed, repairUtf8 } from './charsets.ts';

interface Codec {
  encode(text: string): Uint8Array;
  decode(bytes: Uint8Array): string;
}

function codecFinder(env: Environment): (charsetName: string) => Codec {
  const replaces = booleanSetting(env, 'spark.sql.legacy.codingErrorAction', false);
  return rememberLast((name): Codec => {
    const charset = findCharset(name, env);
    const onMalformed: OnMalformed = (standIn) => {
      if (replaces) return standIn;
      throw new SqlError('MALFORMED_CHARACTER_CODING', `The value holds something that is no character in ${name}.`);
    };
    return {
      encode: (text) => charset.encode(repairUtf8(text), onMalformed),
      decode: (bytes) => charset.decode(bytes, onMalformed),
    };
  });
}

/** Oracle's `decode`: a CASE in which NULL equals NULL. */
function lookUp(call: CallSite): Expression {
  const [subject, ...rest] = call.args;
  const otherwise = rest.length % 2 === 1 ? rest.pop() : literal(null, STRING);
  return evaluateOnce(subject, call, (value) => {
    const branches = Array.from({ length: rest.length / 2 }, (_, index) => ({
      when: call.call('<=>', value, rest[2 * index]),
      result: rest[2 * index + 1],
    }));
    return bindCase(branches, otherwise, call);
  });
}

function validateUtf8(text: string): string {
  if (text.isWellFormed()) return text;
  throw new SqlError('INVALID_UTF8_STRING', `'${repairUtf8(text)}' holds bytes that are not UTF-8.`);
}

const ON_STRING = { parameters: { str: STRING }, bind: sameTypeAsFirst };

export const TEXT_CODEC_FUNCTIONS: readonly ScalarFunction[] = [
  scalar({
    name: 'encode',
    summary: 'The bytes of a string in US-ASCII, ISO-8859-1, UTF-8, UTF-16, UTF-16BE, UTF-16LE or UTF-32.',
    example: ["SELECT hex(encode('é', 'UTF-16LE'))", 'E900'],
    parameters: { str: STRING, charset: STRING },
    returns: BINARY,
    prepare: ({ env }) => {
      const codecOf = codecFinder(env);
      return (text: string, charset: string) => codecOf(charset).encode(text);
    },
  }),
  scalar({
    name: 'decode',
    summary:
      'With two arguments, reads bytes as text in a character set. With more, looks the first up among pairs of a value and a result, which a default may follow.',
    example: ["SELECT decode(X'E9', 'ISO-8859-1'), decode(2, 1, 'one', 2, 'two', 'many')", 'é\ttwo'],
    parameters: { expr: repeated('any', 2) },
    rewrite: (call) => (call.args.length === 2 ? call.call('decode_text', ...call.args) : lookUp(call)),
  }),
  scalar({
    name: 'decode_text',
    parameters: { bin: BINARY, charset: STRING },
    returns: STRING,
    prepare: ({ env }) => {
      const codecOf = codecFinder(env);
      return (bytes: Uint8Array, charset: string) => codecOf(charset).decode(bytes);
    },
  }),
  scalar({
    name: 'is_valid_utf8',
    summary: 'Whether all the bytes of a string are UTF-8.',
    example: ["SELECT is_valid_utf8('fire'), is_valid_utf8(X'FF')", 'true\tfalse'],
    parameters: { str: STRING },
    returns: BOOLEAN,
    neverFails: true,
    run: (text: string) => text.isWellFormed(),
  }),
  scalar({
    name: 'make_valid_utf8',
    summary: 'A string with U+FFFD in the place of bytes that are not UTF-8.',
    example: ["SELECT hex(make_valid_utf8(X'41FF'))", '41EFBFBD'],
    ...ON_STRING,
    neverFails: true,
    run: repairUtf8,
  }),
  scalar({
    name: 'validate_utf8',
    summary: 'A string as it is, or an error if it holds bytes that are not UTF-8.',
    example: ["SELECT validate_utf8('fire')", 'fire'],
    ...ON_STRING,
    run: validateUtf8,
  }),
  scalar({
    name: 'try_validate_utf8',
    summary: 'A string as it is, or NULL if it holds bytes that are not UTF-8.',
    example: ["SELECT try_validate_utf8(X'FF')", 'NULL'],
    ...ON_STRING,
    neverFails: true,
    run: (text: string) => (text.isWellFormed() ? text : null),
  }),
];
