import { notImplemented, SqlError } from '../../errors/sql-error.ts';
import { booleanSetting, type Environment } from '../../types/environment.ts';
import { decodeUtf8, encodeUtf8 } from '../../types/utf8.ts';
import { asBuffer, joinBytes } from './bytes.ts';

/** Gives what stands in for a character that cannot be converted, or throws. */
export type OnMalformed = (standIn: string) => string;

export interface Charset {
  encode(text: string, onMalformed: OnMalformed): Uint8Array;
  decode(bytes: Uint8Array, onMalformed: OnMalformed): string;
}

const REPLACEMENT = '\ufffd';
const BYTE_ORDER_MARK = '\ufeff';
const LAST_CODE_POINT = 0x10ffff;

/** Puts U+FFFD in the place of each run of bytes that is not UTF-8. */
export function repairUtf8(text: string): string {
  return text.isWellFormed() ? text : asBuffer(encodeUtf8(text)).toString();
}

const UTF_8: Charset = {
  encode: encodeUtf8,
  decode: (bytes, onMalformed) => {
    const text = decodeUtf8(bytes);
    return text.isWellFormed() ? text : onMalformed(repairUtf8(text));
  },
};

/** `outside` matches the characters that the set lacks. */
function latin1Subset(outside: RegExp): Charset {
  return {
    encode: (text, onMalformed) =>
      joinBytes(
        Buffer.from(
          text.replace(outside, () => onMalformed('?')),
          'latin1',
        ),
      ),
    decode: (bytes, onMalformed) =>
      asBuffer(bytes)
        .toString('latin1')
        .replace(outside, () => onMalformed(REPLACEMENT)),
  };
}

function utf16(isBigEndian: boolean): Charset {
  const inOrder = (units: Buffer): Buffer => (isBigEndian ? units.swap16() : units);
  return {
    encode: (text) => joinBytes(inOrder(Buffer.from(text, 'utf16le'))),
    decode: (bytes, onMalformed) => {
      const stray = bytes.length % 2;
      const text = inOrder(Buffer.from(bytes.subarray(0, bytes.length - stray))).toString('utf16le');
      return text.isWellFormed() && stray === 0 ? text : onMalformed(text.toWellFormed() + REPLACEMENT.repeat(stray));
    },
  };
}

const UTF_16BE = utf16(true);
const UTF_16LE = utf16(false);

const UTF_16: Charset = {
  encode: (text, onMalformed) => UTF_16BE.encode(text && BYTE_ORDER_MARK + text, onMalformed),
  decode: (bytes, onMalformed) =>
    withoutMark((bytes[0] === 0xff && bytes[1] === 0xfe ? UTF_16LE : UTF_16BE).decode(bytes, onMalformed)),
};

const UTF_32: Charset = {
  encode: (text) => {
    const points = Uint32Array.from(text, (character) => character.codePointAt(0) as number);
    return joinBytes(Buffer.from(points.buffer).swap32());
  },
  decode: (bytes, onMalformed) => {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const isLittleEndian = bytes.length >= 4 && view.getUint32(0, true) === BYTE_ORDER_MARK.charCodeAt(0);
    let text = '';
    for (let at = 0; at < bytes.length; at += 4) {
      const point = at + 4 <= bytes.length ? view.getUint32(at, isLittleEndian) : Infinity;
      text += point <= LAST_CODE_POINT ? String.fromCodePoint(point).toWellFormed() : onMalformed(REPLACEMENT);
    }
    return withoutMark(text);
  },
};

function withoutMark(text: string): string {
  return text.startsWith(BYTE_ORDER_MARK) ? text.slice(1) : text;
}

const CHARSETS = new Map([
  ['US-ASCII', latin1Subset(/\P{ASCII}/gu)],
  ['ISO-8859-1', latin1Subset(/[\u0100-\u{10ffff}]/gu)],
  ['UTF-8', UTF_8],
  ['UTF-16', UTF_16],
  ['UTF-16BE', UTF_16BE],
  ['UTF-16LE', UTF_16LE],
  ['UTF-32', UTF_32],
]);

/** Names that Java also knows, for spark.sql.legacy.javaCharsets. */
const JAVA_ALIASES = new Map([
  ['ASCII', 'US-ASCII'],
  ['LATIN1', 'ISO-8859-1'],
  ['UTF8', 'UTF-8'],
  ['UTF16', 'UTF-16'],
]);
const SINGLE_BYTE_ENCODING = /^(windows-|iso-8859-|koi8-|ibm866|macintosh)/;

export function findCharset(written: string, env: Environment): Charset {
  const name = written.toUpperCase();
  const takesJavaNames = booleanSetting(env, 'spark.sql.legacy.javaCharsets', false);
  const charset = CHARSETS.get(name) ?? (takesJavaNames ? javaCharset(name) : undefined);
  if (charset !== undefined) return charset;
  throw new SqlError('INVALID_PARAMETER_VALUE.CHARSET', `There is no character set '${written}'.`, {
    hint: `Use one of ${[...CHARSETS.keys()].join(', ')}.`,
  });
}

function javaCharset(name: string): Charset | undefined {
  const aliased = JAVA_ALIASES.get(name);
  if (aliased !== undefined) return CHARSETS.get(aliased);
  const decoder = findDecoder(name);
  if (decoder === undefined) return undefined;
  if (!SINGLE_BYTE_ENCODING.test(decoder.encoding)) throw notImplemented(`the character set ${name}`);
  // Streaming makes Node use ICU's table even for windows-1252, which it otherwise takes for ISO-8859-1.
  const characters = decoder.decode(
    Uint8Array.from({ length: 256 }, (_, byte) => byte),
    { stream: true },
  );
  const byteOf = (character: string, onMalformed: OnMalformed): number =>
    characters.indexOf(characters.includes(character) ? character : onMalformed('?'));
  return {
    encode: (text, onMalformed) => Uint8Array.from(text, (character) => byteOf(character, onMalformed)),
    decode: (bytes, onMalformed) =>
      Array.from(bytes, (byte) => characters[byte])
        .join('')
        .replaceAll(REPLACEMENT, onMalformed),
  };
}

function findDecoder(name: string): InstanceType<typeof TextDecoder> | undefined {
  try {
    return new TextDecoder(name);
  } catch {
    return undefined;
  }
}
