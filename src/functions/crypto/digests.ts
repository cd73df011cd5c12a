import { createHash } from 'node:crypto';
import { crc32 } from '../../types/crc32.ts';
import { BIGINT, BINARY, INT, STRING } from '../../types/data-type.ts';
import { type ScalarFunction, scalar } from '../definition.ts';

const SHA2_LENGTHS = [224, 256, 384, 512];

function digest(algorithm: string, bytes: Uint8Array): string {
  return createHash(algorithm).update(bytes).digest('hex');
}

const DIGEST = { parameters: { expr: BINARY }, returns: STRING, neverFails: true };

export const DIGEST_FUNCTIONS: readonly ScalarFunction[] = [
  scalar({
    name: 'md5',
    summary: 'The MD5 digest of bytes, in hexadecimal.',
    example: ["SELECT md5('fire')", '015f28b9df1bdd36427dd976fb73b29d'],
    ...DIGEST,
    run: (bytes: Uint8Array) => digest('md5', bytes),
  }),
  scalar({
    name: 'sha1',
    aliases: ['sha'],
    summary: 'The SHA-1 digest of bytes, in hexadecimal.',
    example: ["SELECT sha1('fire')", '1da8402449899ec1ba9c34c095dbb79d0585dcd7'],
    ...DIGEST,
    run: (bytes: Uint8Array) => digest('sha1', bytes),
  }),
  scalar({
    name: 'sha2',
    summary: 'The SHA-2 digest of 224, 256 (also written 0), 384 or 512 bits, in hexadecimal; NULL for another length.',
    example: ["SELECT sha2('fire', 224)", 'b25af7cc445043bd2a091fffebd2b5f7a4192663b8782c6f15a35273'],
    ...DIGEST,
    parameters: { expr: BINARY, bitLength: INT },
    run: (bytes: Uint8Array, bits: number) =>
      SHA2_LENGTHS.includes(bits || 256) ? digest(`sha${bits || 256}`, bytes) : null,
  }),
  scalar({
    name: 'crc32',
    summary: 'The CRC-32 checksum of bytes.',
    example: ["SELECT crc32('fire')", '1490946511'],
    ...DIGEST,
    returns: BIGINT,
    run: (bytes: Uint8Array) => crc32(bytes),
  }),
];
