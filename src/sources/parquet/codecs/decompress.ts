import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import { notImplemented } from '../../../errors/sql-error.ts';
import { ByteCursor } from '../../codecs/byte-cursor.ts';
import { inflateLegacyLz4, inflateLz4Block } from '../../codecs/lz4.ts';
import { inflateZstd } from '../../codecs/zstd.ts';
import { DamagedData, expectData } from '../../read-errors.ts';
import type { Region, Span, Workspace } from '../kernels/workspace.ts';
import { Codec } from '../metadata/constants.ts';

const WRONG_SIZE = 'a page does not have the size that its header gives';

/** Returns the `size` bytes that `input` stands for: in `region`, unless they were stored as they are. */
export function decompress(codec: number, input: Span, size: number, region: Region, workspace: Workspace): Span {
  if (codec === Codec.none) return input;
  const start = region.reserve(size);
  const output = { start, end: start + size };
  if (size === 0) return output;
  if (codec === Codec.snappy) inflateSnappy(input, output, workspace);
  else inflate(codec, workspace.bytes.subarray(input.start, input.end), workspace.bytes.subarray(start, output.end));
  return output;
}

function inflateSnappy(input: Span, output: Span, { bytes, kernels }: Workspace): void {
  const cursor = new ByteCursor(bytes, input.start, input.end);
  expectData(cursor.varint() === output.end - output.start, WRONG_SIZE);
  const isValid = kernels.inflateSnappy(cursor.position, input.end, output.start, output.end) === 1;
  expectData(isValid, 'its Snappy data is not valid');
}

function inflate(codec: number, source: Uint8Array, target: Uint8Array): void {
  switch (codec) {
    case Codec.gzip:
    case Codec.brotli: {
      const inflateAll = codec === Codec.gzip ? gunzipSync : brotliDecompressSync;
      fill(target, inflateAll(source, { maxOutputLength: target.length, chunkSize: target.length + 64 }));
      break;
    }
    case Codec.zstd:
      fill(target, inflateZstd(source, target.length));
      break;
    case Codec.lz4:
      inflateLegacyLz4(source, target);
      break;
    case Codec.lz4Raw:
      inflateLz4Block(source, target);
      break;
    case Codec.lzo:
      throw notImplemented('LZO compression');
    default:
      throw new DamagedData('it names an unknown compression codec');
  }
}

function fill(target: Uint8Array, inflated: Uint8Array): void {
  expectData(inflated.length === target.length, WRONG_SIZE);
  target.set(inflated);
}
