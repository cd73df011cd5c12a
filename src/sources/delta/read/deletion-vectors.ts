import { notImplemented } from '../../../errors/sql-error.ts';
import { crc32 } from '../../../types/crc32.ts';
import { readRange, withFile } from '../../file-access.ts';
import { expectData, failedRead } from '../../read-errors.ts';
import type { Storage } from '../../storage.ts';
import type { DeletionVector } from '../log/actions.ts';
import { resolveUri } from '../log/locations.ts';
import { decodeRoaring } from './roaring.ts';

const Z85_DIGITS = '0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ.-:+=^!/*?&<>()[]{}@%$#';
const ENCODED_UUID_LENGTH = 20;

/** `undefined` for one that the log itself holds. */
export function vectorPath(root: string, { storageType, pathOrInlineDv: text }: DeletionVector): string | undefined {
  if (storageType === 'i') return undefined;
  if (storageType === 'p') return resolveUri(root, text);
  if (storageType !== 'u') throw notImplemented(`deletion vectors of the storage type ${storageType}`);
  const hex = decodeZ85(text.slice(-ENCODED_UUID_LENGTH)).toString('hex');
  const name = `deletion_vector_${hex.replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')}.bin`;
  const folder = text.slice(0, -ENCODED_UUID_LENGTH);
  return folder === '' ? `${root}/${name}` : `${root}/${folder}/${name}`;
}

/** The numbers of the rows in their file, in rising order. */
export async function readVector(root: string, vector: DeletionVector, storage: Storage): Promise<Float64Array> {
  let path: string | undefined;
  try {
    path = vectorPath(root, vector);
    const bytes = path === undefined ? decodeZ85(vector.pathOrInlineDv) : await readStored(path, vector, storage);
    return decodeRoaring(bytes, vector.cardinality);
  } catch (thrown) {
    throw failedRead(path ?? root, thrown, 'a deletion vector');
  }
}

/** It stands between its size and its checksum. */
async function readStored(path: string, vector: DeletionVector, storage: Storage): Promise<Uint8Array> {
  const { offset, sizeInBytes } = vector;
  const start = offset ?? 0;
  const stored = await withFile(storage, path, (file) => readRange(file, start, start + sizeInBytes + 8));
  const data = new DataView(stored.buffer, stored.byteOffset);
  const bytes = stored.subarray(4, -4);
  expectData(data.getUint32(0) === sizeInBytes, 'it has another size than the log says');
  expectData(data.getUint32(sizeInBytes + 4) === crc32(bytes), 'its checksum is wrong');
  return bytes;
}

/** Five digits stand for four bytes. */
function decodeZ85(text: string): Buffer {
  expectData(text.length % 5 === 0 && [...text].every((digit) => Z85_DIGITS.includes(digit)), 'its text is not Z85');
  const bytes = Buffer.alloc((text.length / 5) * 4);
  for (let group = 0; group < text.length / 5; group++) {
    const digits = [...text.slice(group * 5, group * 5 + 5)];
    const value = digits.reduce((sum, digit) => sum * Z85_DIGITS.length + Z85_DIGITS.indexOf(digit), 0);
    bytes.writeUInt32BE(value >>> 0, group * 4);
  }
  return bytes;
}
