import { BINARY, INT, STRING } from '../../types/data-type.ts';
import { encodeUtf8 } from '../../types/utf8.ts';
import { type ScalarFunction, scalar } from '../definition.ts';
import { characterCount } from './code-points.ts';

function byteCount(value: string | Uint8Array): number {
  if (typeof value !== 'string') return value.length;
  return value.isWellFormed() ? Buffer.byteLength(value) : encodeUtf8(value).length;
}

const MEASURE = { parameters: { expr: [STRING, BINARY] }, returns: INT, neverFails: true };

export const MEASURE_FUNCTIONS: readonly ScalarFunction[] = [
  scalar({
    name: 'length',
    aliases: ['len', 'char_length', 'character_length'],
    summary: 'The number of characters in a string, or of bytes in a binary.',
    example: ["SELECT length('naïve')", '5'],
    ...MEASURE,
    prepare: ({ argTypes }) => (argTypes[0].kind === 'binary' ? byteCount : characterCount),
  }),
  scalar({
    name: 'octet_length',
    summary: 'The number of bytes in a string or binary.',
    example: ["SELECT octet_length('naïve')", '6'],
    ...MEASURE,
    run: byteCount,
  }),
  scalar({
    name: 'bit_length',
    summary: 'The number of bits in a string or binary.',
    example: ["SELECT bit_length('naïve')", '48'],
    ...MEASURE,
    run: (value: string | Uint8Array) => (byteCount(value) * 8) | 0,
  }),
];
