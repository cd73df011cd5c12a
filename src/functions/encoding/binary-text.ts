import { SqlError } from '../../errors/sql-error.ts';
import { BINARY, STRING } from '../../types/data-type.ts';
import { booleanSetting } from '../../types/environment.ts';
import { bytesOfHex } from '../../types/hex.ts';
import { encodeUtf8 } from '../../types/utf8.ts';
import { dataTypeMismatch } from '../binding/errors.ts';
import { type ScalarFunction, scalar } from '../definition.ts';
import { constant, optional } from '../parameters.ts';
import { asBuffer, joinBytes } from './bytes.ts';
import { repairUtf8 } from './charsets.ts';

const FULL_LINE = /.{76}(?=.)/g;

/** As in MIME, skips what is not a base64 digit. Padding may be left out, but must be right where it is present. */
function readLenientBase64(text: string): Uint8Array | null {
  const [written, padding = ''] = text.split(/(=.*)/s);
  const digits = written.replace(/[^A-Za-z0-9+/]/g, '');
  const leftOver = digits.length % 4;
  const isPaddedWell = padding === '' || leftOver === 3 || (leftOver === 2 && padding.startsWith('=='));
  if (leftOver === 1 || !isPaddedWell || /[A-Za-z0-9+/]/.test(padding)) return null;
  return joinBytes(Buffer.from(digits, 'base64'));
}

function readBase64(text: string): Uint8Array | null {
  const isPaddedExactly = !text.endsWith('=') || text.replace(/\s/g, '').length % 4 === 0;
  return /^[A-Za-z0-9+/\s]*={0,2}$/.test(text) && isPaddedExactly ? readLenientBase64(text) : null;
}

function readUtf8(text: string): Uint8Array {
  return encodeUtf8(repairUtf8(text));
}

const READERS = new Map([
  ['hex', bytesOfHex],
  ['base64', readBase64],
  ['utf-8', readUtf8],
  ['utf8', readUtf8],
]);

function refuse(text: string, format: string): never {
  throw new SqlError('CONVERSION_INVALID_INPUT', `'${text}' is not valid ${format}.`, {
    hint: '`try_to_binary` gives NULL for such text.',
  });
}

function tryToBinary(text: string, format = 'hex'): Uint8Array | null {
  return READERS.get(format.toLowerCase())?.(text) ?? null;
}

const TO_BINARY_PARAMETERS = { str: STRING, fmt: optional(constant(STRING)) };

export const BINARY_TEXT_FUNCTIONS: readonly ScalarFunction[] = [
  scalar({
    name: 'base64',
    summary: 'Bytes as base64 text, in lines of 76 characters.',
    example: ["SELECT base64('fire')", 'ZmlyZQ=='],
    parameters: { bin: BINARY },
    returns: STRING,
    neverFails: true,
    prepare: ({ env }) => {
      const breaksLines = booleanSetting(env, 'spark.sql.chunkBase64String.enabled', true);
      return (bytes: Uint8Array) => {
        const text = asBuffer(bytes).toString('base64');
        return breaksLines ? text.replace(FULL_LINE, '$&\r\n') : text;
      };
    },
  }),
  scalar({
    name: 'unbase64',
    summary: 'The bytes that base64 text stands for. It skips characters outside that alphabet.',
    example: ["SELECT unbase64('ZmlyZQ==')", 'fire'],
    parameters: { str: STRING },
    returns: BINARY,
    run: (text: string) => readLenientBase64(text) ?? refuse(text, 'base64'),
  }),
  scalar({
    name: 'to_binary',
    summary: "Reads text as bytes, by the format 'hex' (the default), 'base64' or 'utf-8'.",
    example: ["SELECT to_binary('66697265'), to_binary('c3RlZWw=', 'base64')", 'fire\tsteel'],
    parameters: TO_BINARY_PARAMETERS,
    bind: ({ args, evaluate }) => {
      const format = args.length > 1 ? evaluate(args[1]) : null;
      if (typeof format !== 'string' || READERS.has(format.toLowerCase())) return { type: BINARY };
      throw dataTypeMismatch('INVALID_ARG_VALUE', `'${format}' is none of the formats 'hex', 'base64' and 'utf-8'.`);
    },
    run: (text: string, format = 'hex') => tryToBinary(text, format) ?? refuse(text, format),
  }),
  scalar({
    name: 'try_to_binary',
    summary: 'Reads text as `to_binary` does, but gives NULL where that fails.',
    example: ["SELECT try_to_binary('fire', 'hex')", 'NULL'],
    parameters: TO_BINARY_PARAMETERS,
    returns: BINARY,
    neverFails: true,
    run: tryToBinary,
  }),
];
