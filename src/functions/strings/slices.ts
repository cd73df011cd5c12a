import { literal } from '../../plan/build.ts';
import { BINARY, INT, STRING } from '../../types/data-type.ts';
import { type ScalarFunction, scalar } from '../definition.ts';
import { optional } from '../parameters.ts';
import { characterCount, sliceCharacters } from './code-points.ts';

const TO_THE_END = literal(2 ** 31 - 1, INT);

/** SQL's position counts from 1, treats 0 as 1, and counts from the end when it is negative. */
function sliceBounds(position: number, length: number, sizeOf: () => number): [start: number, end: number] {
  const start = position >= 0 ? Math.max(position - 1, 0) : sizeOf() + position;
  return [Math.max(start, 0), Math.max(start + length, 0)];
}

function substringOfText(text: string, position: number, length: number): string {
  return sliceCharacters(text, ...sliceBounds(position, length, () => characterCount(text)));
}

function substringOfBytes(bytes: Uint8Array, position: number, length: number): Uint8Array {
  return bytes.slice(...sliceBounds(position, length, () => bytes.length));
}

export const SLICE_FUNCTIONS: readonly ScalarFunction[] = [
  scalar({
    name: 'substring',
    aliases: ['substr'],
    summary: 'A part of a string or binary, from a position that counts from 1, or from the end if it is negative.',
    example: ["SELECT substring('firesteel', 5), substring('firesteel', -9, 4)", 'steel\tfire'],
    parameters: { str: [STRING, BINARY], pos: INT, len: optional(INT, TO_THE_END) },
    neverFails: true,
    bind: ({ args }) => ({ type: args[0].type }),
    prepare: ({ type }) => (type.kind === 'binary' ? substringOfBytes : substringOfText),
  }),
  scalar({
    name: 'length',
    aliases: ['len', 'char_length', 'character_length'],
    summary: 'The number of characters in a string, or of bytes in a binary.',
    example: ["SELECT length('naïve')", '5'],
    parameters: { expr: [STRING, BINARY] },
    returns: INT,
    neverFails: true,
    prepare: ({ argTypes }) => (argTypes[0].kind === 'binary' ? (bytes: Uint8Array) => bytes.length : characterCount),
  }),
];
