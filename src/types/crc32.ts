import zlib from 'node:zlib';

const POLYNOMIAL = 0xedb88320;

function crc32ByBits(bytes: Uint8Array): number {
  let remainder = -1;
  for (const byte of bytes) {
    remainder ^= byte;
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? POLYNOMIAL : 0);
  }
  return ~remainder >>> 0;
}

/** Node has had its own since 20.15. */
export const crc32: (bytes: Uint8Array) => number = zlib.crc32 ?? crc32ByBits;
