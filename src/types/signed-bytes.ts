import { type Exact, toExact } from './exact.ts';

/** The shortest two's complement form of at least `minLength` bytes, high byte first. */
export function toSignedBytes(value: Exact, minLength = 1): Uint8Array {
  const bytes: number[] = [];
  for (let rest = BigInt(value); ; rest >>= 8n) {
    bytes.push(Number(rest & 0xffn));
    if (rest >= -128n && rest < 128n && bytes.length >= minLength) return Uint8Array.from(bytes).reverse();
  }
}

export function fromSignedBytes(bytes: Uint8Array): Exact {
  return toExact(BigInt.asIntN(8 * bytes.length, BigInt(`0x0${Buffer.from(bytes).toString('hex')}`)));
}
