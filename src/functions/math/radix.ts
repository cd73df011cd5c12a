import { BIGINT, BINARY, INT, STRING } from '../../types/data-type.ts';
import type { Exact } from '../../types/exact.ts';
import { bytesOfHex, hexOfBytes } from '../../types/hex.ts';
import { encodeUtf8 } from '../../types/utf8.ts';
import { type ScalarFunction, scalar } from '../definition.ts';
import { arithmeticOverflow } from '../operators/numeric-operations.ts';

const MAX_UNSIGNED = 2n ** 64n - 1n;

/** A negative number shows as its 64 bits. */
function unsignedText(value: Exact, radix: number): string {
  return (value >= 0 ? value : BigInt.asUintN(64, BigInt(value))).toString(radix).toUpperCase();
}

function hexOf(value: Exact | string | Uint8Array): string {
  if (typeof value === 'string') return hexOfBytes(encodeUtf8(value));
  return typeof value === 'object' ? hexOfBytes(value) : unsignedText(value, 16);
}

function isRadix(radix: number): boolean {
  return radix >= 2 && radix <= 36;
}

/** Reads up to the first character that is no digit of the radix. */
function readUnsigned(digits: string, radix: number, ansi: boolean): bigint {
  let value = 0n;
  for (const character of digits) {
    const digit = Number.parseInt(character, radix);
    if (Number.isNaN(digit)) break;
    value = value * BigInt(radix) + BigInt(digit);
    if (value <= MAX_UNSIGNED) continue;
    if (ansi) throw arithmeticOverflow(BIGINT);
    return MAX_UNSIGNED;
  }
  return value;
}

function convertRadix(written: string, from: number, to: number, ansi: boolean): string | null {
  const text = written.replace(/^ +/, '');
  if (!isRadix(from) || !isRadix(Math.abs(to)) || text === '') return null;
  const hasMinus = text.startsWith('-');
  const bits = BigInt.asIntN(64, readUnsigned(hasMinus ? text.slice(1) : text, from, ansi));
  if (to < 0) return (hasMinus || bits < 0 ? '-' : '') + unsignedText(bits < 0 ? -bits : bits, -to);
  if (!hasMinus) return unsignedText(bits, to);
  return unsignedText(bits < 0 ? -1 : -bits, to);
}

export const RADIX_FUNCTIONS: readonly ScalarFunction[] = [
  scalar({
    name: 'bin',
    summary: 'A BIGINT in binary digits.',
    example: ['SELECT bin(10)', '1010'],
    parameters: { value: BIGINT },
    returns: STRING,
    neverFails: true,
    run: (value: Exact) => unsignedText(value, 2),
  }),
  scalar({
    name: 'hex',
    summary: 'A BIGINT, or the bytes of a string or of binary data, in hexadecimal digits.',
    example: ["SELECT hex(255), hex('Fe')", 'FF\t4665'],
    parameters: { value: [BIGINT, BINARY, STRING] },
    returns: STRING,
    neverFails: true,
    run: hexOf,
  }),
  scalar({
    name: 'unhex',
    summary: 'The bytes that hexadecimal digits spell, or NULL for any other text.',
    example: ["SELECT unhex('4665')", 'Fe'],
    parameters: { digits: STRING },
    returns: BINARY,
    neverFails: true,
    run: bytesOfHex,
  }),
  scalar({
    name: 'conv',
    summary: 'Rewrites a 64-bit number from one base into another. A negative target base gives a signed result.',
    example: ["SELECT conv('ff', 16, 8)", '377'],
    parameters: { digits: STRING, fromBase: INT, toBase: INT },
    returns: STRING,
    prepare:
      ({ env }) =>
      (digits: string, from: number, to: number) =>
        convertRadix(digits, from, to, env.ansi),
  }),
];
