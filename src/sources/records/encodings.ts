import { SqlError } from '../../errors/sql-error.ts';
import { type FormatOptions, textOption } from '../../functions/options/format-options.ts';

export const UTF8 = 'utf-8';
export const WINDOWS_1252 = 'windows-1252';
/** UTF-8 into which a program on Windows has put some bytes of its own. */
export const MIXED_UTF8 = 'utf-8+windows-1252';

/** The bytes of a character beyond ASCII, in text that was decoded as Latin-1. */
export const UTF8_SEQUENCE = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}/g;

const REPLACEMENT = 0xfffd;

/** UTF-32LE comes before UTF-16LE, whose mark starts the same. */
const BYTE_ORDER_MARKS: readonly [encoding: string, mark: readonly number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
  [UTF8, [0xef, 0xbb, 0xbf]],
];

/** Where an ASCII character in each encoding has its zero bytes, among the first four of a file. */
const ZERO_PATTERNS = new Map([
  ['0001', 'utf-32be'],
  ['1000', 'utf-32le'],
  ['0101', 'utf-16be'],
  ['1010', 'utf-16le'],
]);

/** Turns a stream's bytes into text. The end of the stream is a call without any. */
type Decode = (bytes?: Uint8Array) => string;

/** In lower case, with the usual spelling for the Unicode encodings. */
export function declaredEncoding(options: FormatOptions): string | undefined {
  const name = textOption(options, 'encoding') ?? textOption(options, 'charset');
  return name?.toLowerCase().replace(/^utf[-_]?(\d+)[-_]?/, 'utf-$1');
}

/** The Unicode encoding that the start of a file shows, if any. */
export function detectEncoding(head: Uint8Array): string | undefined {
  const marked = BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, index) => head[index] === byte));
  return marked?.[0] ?? ZERO_PATTERNS.get(Array.from(head.subarray(0, 4), Math.sign).join(''));
}

/** A whole file as UTF-8, without its byte-order mark. With no encoding given, it is detected. */
export async function* toUtf8(chunks: AsyncIterable<Buffer>, encoding: string | undefined): AsyncIterable<Buffer> {
  let decode: Decode | undefined;
  let isFirst = true;
  for await (const chunk of chunks) {
    if (isFirst) decode = decoderOf(resolveEncoding(encoding, chunk));
    const bytes = decode ? Buffer.from(decode(chunk)) : chunk;
    yield isFirst && bytes.toString('utf8', 0, 3) === '\ufeff' ? bytes.subarray(3) : bytes;
    isFirst = false;
  }
  if (decode) yield Buffer.from(decode());
}

function resolveEncoding(encoding: string | undefined, head: Uint8Array): string {
  const detected = detectEncoding(head);
  if (encoding === undefined) return detected ?? UTF8;
  if (encoding !== 'utf-16' && encoding !== 'utf-32') return encoding;
  return detected?.startsWith(encoding) ? detected : `${encoding}be`;
}

function decoderOf(encoding: string): Decode | undefined {
  if (encoding === UTF8) return undefined;
  if (encoding === MIXED_UTF8) return mixedDecoder();
  if (encoding === 'utf-32le' || encoding === 'utf-32be') return utf32Decoder(encoding === 'utf-32le');
  // To TextDecoder, these names mean Windows-1252.
  if (encoding === 'iso-8859-1' || encoding === 'latin1') return (bytes) => Buffer.from(bytes ?? []).toString('latin1');
  try {
    const decoder = new TextDecoder(encoding, { ignoreBOM: true });
    return (bytes) => decoder.decode(bytes, { stream: bytes !== undefined });
  } catch {
    throw new SqlError('INVALID_PARAMETER_VALUE.CHARSET', `There is no encoding named ${encoding}.`);
  }
}

function mixedDecoder(): Decode {
  const codePage = new TextDecoder(WINDOWS_1252);
  const character = new RegExp(`${UTF8_SEQUENCE.source}|[\\x80-\\xff]`, 'g');
  let rest = '';
  return (bytes) => {
    const all = rest + Buffer.from(bytes ?? []).toString('latin1');
    // The next chunk may finish a sequence.
    rest = bytes === undefined ? '' : (/[\xc2-\xf4][\x80-\xbf]{0,2}$/.exec(all.slice(-3))?.[0] ?? '');
    return all.slice(0, all.length - rest.length).replace(character, (found) => {
      const sequence = Buffer.from(found, 'latin1');
      return found.length > 1 ? sequence.toString() : codePage.decode(sequence, { stream: true });
    });
  };
}

function utf32Decoder(isLittleEndian: boolean): Decode {
  let rest = Buffer.alloc(0);
  return (bytes) => {
    if (bytes === undefined) return rest.length > 0 ? String.fromCodePoint(REPLACEMENT) : '';
    const all = Buffer.concat([rest, bytes]);
    let text = '';
    let at = 0;
    for (; at + 4 <= all.length; at += 4) {
      const point = isLittleEndian ? all.readUInt32LE(at) : all.readUInt32BE(at);
      text += String.fromCodePoint(point > 0x10ffff ? REPLACEMENT : point);
    }
    rest = all.subarray(at);
    return text;
  };
}
