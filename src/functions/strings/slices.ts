import { literal } from '../../plan/build.ts';
import { BINARY, INT, STRING } from '../../types/data-type.ts';
import { type ScalarFunction, scalar } from '../definition.ts';
import { optional } from '../parameters.ts';
import { characterCount, sliceCharacters } from './code-points.ts';
import { sameTypeAsFirst } from './operand-types.ts';

export const LONGEST_SLICE = 2 ** 31 - 1;

/** SQL's position counts from 1, treats 0 as 1, and counts from the end when it is negative. */
function sliceBounds(position: number, length: number, sizeOf: () => number): [start: number, end: number] {
  const start = position >= 0 ? Math.max(position - 1, 0) : sizeOf() + position;
  return [Math.max(start, 0), Math.max(start + length, 0)];
}

export function substringOfText(text: string, position: number, length: number): string {
  return sliceCharacters(text, ...sliceBounds(position, length, () => characterCount(text)));
}

export function substringOfBytes(bytes: Uint8Array, position: number, length: number): Uint8Array {
  return bytes.slice(...sliceBounds(position, length, () => bytes.length));
}

export const SLICE_FUNCTIONS: readonly ScalarFunction[] = [
  scalar({
    name: 'substring',
    aliases: ['substr'],
    summary: 'A part of a string or binary, from a position that counts from 1, or from the end if it is negative.',
    example: ["SELECT substring('firesteel', 5), substring('firesteel', -9, 4)", 'steel\tfire'],
    parameters: { str: [STRING, BINARY], pos: INT, len: optional(INT, literal(LONGEST_SLICE, INT)) },
    neverFails: true,
    bind: sameTypeAsFirst,
    prepare: ({ type }) => (type.kind === 'binary' ? substringOfBytes : substringOfText),
  }),
  scalar({
    name: 'left',
    summary: 'The first `len` characters of a string, or bytes of a binary.',
    example: ["SELECT left('firesteel', 4)", 'fire'],
    parameters: { str: [STRING, BINARY], len: INT },
    rewrite: ({ args: [subject, length], call }) => call('substring', subject, literal(1, INT), length),
  }),
  scalar({
    name: 'right',
    summary: 'The last `len` characters of a string.',
    example: ["SELECT right('firesteel', 5)", 'steel'],
    parameters: { str: STRING, len: INT },
    neverFails: true,
    bind: sameTypeAsFirst,
    run: (text: string, length: number) => (length <= 0 ? '' : substringOfText(text, -length, length)),
  }),
];
