import { ByteWriter } from '../../../types/byte-writer.ts';
import { check, readSketch, type SketchReader } from '../sketch-bytes.ts';
import { emptyTheta, isEmptyTheta, MAX_THETA, sortedHashes, type ThetaSketch } from './sketch.ts';

// DataSketches' compact form. Version 3 lists the hashes; version 4 packs the gaps between them into fewer bits.

const Version = { plain: 3, packed: 4 };
const FAMILY = 3;
const Flag = { empty: 4, single: 32 };
/** Read-only, compact and ordered. */
const USUAL_FLAGS = 0x1a;
/** Identifies the seed that the items were hashed with. */
const SEED_HASH = 0x93cc;
const SAMPLING_RATE = 1;

export function readTheta(bytes: Uint8Array): ThetaSketch {
  return readSketch(bytes, 'THETA_INVALID_INPUT_SKETCH_BUFFER', (reader) => {
    const [firstByte, version, family, gapBits, countBytes, flags] = reader.bytes(6);
    const preambleLongs = firstByte & 0x3f;
    const seedHash = reader.uint16();
    check(family === FAMILY && (version === Version.plain || version === Version.packed));
    if (flags & Flag.empty) return emptyTheta();
    check(seedHash === SEED_HASH && preambleLongs >= 1 && preambleLongs <= 3);
    const [theta, hashes] =
      version === Version.plain
        ? readPlain(reader, preambleLongs)
        : readPacked(reader, preambleLongs, gapBits, countBytes);
    check(theta > 0n && hashes.every((hash) => hash > 0n && hash < theta));
    return { theta, hashes: new Set(hashes) };
  });
}

export function writeTheta(sketch: ThetaSketch): Uint8Array {
  const { theta } = sketch;
  const hashes = sortedHashes(sketch);
  if (isEmptyTheta(sketch)) return plainHeader(1, Flag.empty).int16(0).copy();
  if (hashes.length === 0) return plainHeader(3, 0).int16(SEED_HASH).int32(0).float(SAMPLING_RATE).int64(theta).copy();
  if (hashes.length > 1 || theta < MAX_THETA) return writePacked(theta, hashes);
  return plainHeader(1, Flag.single).int16(SEED_HASH).int64(hashes[0]).copy();
}

function readPlain(reader: SketchReader, preambleLongs: number): [bigint, bigint[]] {
  if (preambleLongs === 1) return [MAX_THETA, [reader.int64()]];
  const count = reader.int32();
  reader.skip(4);
  const theta = preambleLongs === 3 ? reader.int64() : MAX_THETA;
  return [theta, reader.list(count, () => reader.int64())];
}

function readPacked(
  reader: SketchReader,
  preambleLongs: number,
  gapBits: number,
  countBytes: number,
): [bigint, bigint[]] {
  const theta = preambleLongs > 1 ? reader.int64() : MAX_THETA;
  const count = reader.bytes(countBytes).reduceRight((higher, byte) => higher * 256 + byte, 0);
  check(gapBits >= 1 && gapBits <= 63);
  const hashes: bigint[] = [];
  let pending = 0n;
  let pendingBits = 0;
  while (hashes.length < count) {
    for (; pendingBits < gapBits; pendingBits += 8) pending = (pending << 8n) | BigInt(reader.byte());
    pendingBits -= gapBits;
    hashes.push((hashes.at(-1) ?? 0n) + (pending >> BigInt(pendingBits)));
    pending = BigInt.asUintN(pendingBits, pending);
  }
  return [theta, hashes];
}

function plainHeader(preambleLongs: number, flags: number): ByteWriter {
  return new ByteWriter().byteList([preambleLongs, Version.plain, FAMILY, 0, 0, USUAL_FLAGS | flags]);
}

function writePacked(theta: bigint, hashes: BigUint64Array): Uint8Array {
  const gaps = hashes.map((hash, index) => hash - (hashes[index - 1] ?? 0n));
  const gapBits = gaps.reduce((all, gap) => all | gap).toString(2).length;
  const count: number[] = [];
  for (let rest = gaps.length; rest > 0; rest >>>= 8) count.push(rest & 0xff);
  const writer = new ByteWriter();
  writer
    .byteList([theta < MAX_THETA ? 2 : 1, Version.packed, FAMILY, gapBits, count.length, USUAL_FLAGS])
    .int16(SEED_HASH);
  if (theta < MAX_THETA) writer.int64(theta);
  return writer.byteList(count).byteList(packBits(gaps, gapBits)).copy();
}

/** The most significant bit comes first. */
function packBits(values: BigUint64Array, width: number): number[] {
  const bytes: number[] = [];
  let pending = 0n;
  let pendingBits = 0;
  for (const value of values) {
    pending = (BigInt.asUintN(pendingBits, pending) << BigInt(width)) | value;
    for (pendingBits += width; pendingBits >= 8; pendingBits -= 8) {
      bytes.push(Number((pending >> BigInt(pendingBits - 8)) & 0xffn));
    }
  }
  if (pendingBits > 0) bytes.push(Number((pending << BigInt(8 - pendingBits)) & 0xffn));
  return bytes;
}
