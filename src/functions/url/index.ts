import { SqlError } from '../../errors/sql-error.ts';
import { STRING } from '../../types/data-type.ts';
import { type Implementation, type ScalarFunction, scalar } from '../definition.ts';
import { repairUtf8 } from '../encoding/charsets.ts';
import { optional } from '../parameters.ts';
import { firstMatch, regexCompiler } from '../regex/matching.ts';
import { parseUri, type Uri } from './uri.ts';

const URL_PARTS = new Map<string, (uri: Uri) => string | undefined>([
  ['PROTOCOL', (uri) => uri.scheme],
  ['AUTHORITY', (uri) => uri.authority],
  ['USERINFO', (uri) => uri.userInfo],
  ['HOST', (uri) => uri.host],
  ['PATH', (uri) => uri.path],
  ['QUERY', (uri) => uri.query],
  ['FILE', ({ path, query }) => (query === undefined ? path : `${path}?${query}`)],
  ['REF', (uri) => uri.fragment],
]);

function partExtractor(failsOnBadUrl: boolean): Implementation {
  const compile = regexCompiler(STRING);
  return (url: string, partName: string, key?: string) => {
    if (key !== undefined && partName !== 'QUERY') return null;
    const uri = parseUri(url);
    if (uri === undefined && failsOnBadUrl) {
      throw new SqlError('INVALID_URL', `'${url}' is not a URL.`, {
        hint: '`try_parse_url` gives NULL for such text.',
      });
    }
    const part = (uri && URL_PARTS.get(partName)?.(uri)) ?? null;
    if (key === undefined || part === null) return part;
    // Spark takes the key for a regular expression.
    const regex = compile(`(&|^)${key}=([^&]*)`);
    return firstMatch(regex, part)?.[regex.groups[2]] ?? null;
  };
}

function encodeForm(text: string): string {
  return encodeURIComponent(repairUtf8(text))
    .replace(/[!'()~]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`)
    .replaceAll('%20', '+');
}

function decodeForm(text: string): string | null {
  if (/%(?![0-9a-f]{2})/i.test(text)) return null;
  const decodeRun = (escapes: string): string => Buffer.from(escapes.replaceAll('%', ''), 'hex').toString();
  return text.replaceAll('+', ' ').replace(/(?:%..)+/g, decodeRun);
}

const PARSING = { parameters: { url: STRING, partToExtract: STRING, key: optional(STRING) }, returns: STRING };
const CODING = { parameters: { str: STRING }, returns: STRING };

export const URL_FUNCTIONS: readonly ScalarFunction[] = [
  scalar({
    name: 'parse_url',
    summary: 'The PROTOCOL, AUTHORITY, USERINFO, HOST, PATH, QUERY, FILE or REF of a URL, or one value of its QUERY.',
    example: ["SELECT parse_url('https://example.com/find?q=flint', 'QUERY', 'q')", 'flint'],
    ...PARSING,
    prepare: ({ env }) => partExtractor(env.ansi),
  }),
  scalar({
    name: 'try_parse_url',
    summary: 'Takes a URL apart as `parse_url` does, but gives NULL for text that is not one.',
    example: ["SELECT try_parse_url('not a url', 'HOST')", 'NULL'],
    ...PARSING,
    prepare: () => partExtractor(false),
  }),
  scalar({
    name: 'url_encode',
    summary: 'Escapes a string as an HTML form does.',
    example: ["SELECT url_encode('flint & steel')", 'flint+%26+steel'],
    ...CODING,
    neverFails: true,
    run: encodeForm,
  }),
  scalar({
    name: 'url_decode',
    summary: 'Undoes `url_encode`.',
    example: ["SELECT url_decode('flint+%26+steel')", 'flint & steel'],
    ...CODING,
    run: (text: string) => {
      const decoded = decodeForm(text);
      if (decoded !== null) return decoded;
      throw new SqlError('CANNOT_DECODE_URL', `In '${text}', two hexadecimal digits must follow each %.`);
    },
  }),
  scalar({
    name: 'try_url_decode',
    summary: 'Decodes as `url_decode` does, but gives NULL for a malformed escape.',
    example: ["SELECT try_url_decode('100%')", 'NULL'],
    ...CODING,
    neverFails: true,
    run: decodeForm,
  }),
];
