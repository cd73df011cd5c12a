const HEX_DIGITS = /^[\da-f]*$/i;

export function hexOfBytes(bytes: Uint8Array): string {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('hex').toUpperCase();
}

/** NULL unless the text is all hexadecimal digits. An odd count has a zero put before it. */
export function bytesOfHex(text: string): Uint8Array | null {
  if (!HEX_DIGITS.test(text)) return null;
  return new Uint8Array(Buffer.from(text.length % 2 === 0 ? text : `0${text}`, 'hex'));
}
