import { ByteWriter } from '../../types/byte-writer.ts';
import { ByteCursor } from './byte-cursor.ts';
import { checkInflatedSize } from './limit.ts';

export async function inflateBzip2(source: Uint8Array, limit: number): Promise<Uint8Array> {
  const { default: bunzip } = await import('seek-bzip');
  // Given plain bytes, the library would read past their end.
  const cursor = new ByteCursor(source, 0, source.length);
  const input = Object.assign(new bunzip.Stream(), { readByte: () => cursor.byte() });
  const output = new ByteWriter();
  bunzip.decode(input, { writeByte: (byte) => checkInflatedSize(output.byte(byte).length, limit) });
  return output.view();
}
