import { AvroInput, MalformedAvroError } from '../../functions/avro/codec/binary.ts';
import { type AvroRecord, parseAvroSchema } from '../../functions/avro/codec/schema.ts';
import { fileVersion } from '../../plan/file-facts.ts';
import type { DataFile } from '../../plan/file-set.ts';
import { decodeUtf8 } from '../../types/utf8.ts';
import { readRange, withFile } from '../file-access.ts';
import { expectData, failedRead } from '../read-errors.ts';
import { RecentCache } from '../recent-cache.ts';
import type { ReadableFile, Storage } from '../storage.ts';

export const MAGIC = 'Obj\x01';
export const MARK_BYTES = 16;
/** A block starts with two variable-length numbers: its rows and its bytes. */
export const BLOCK_HEADER_BYTES = 20;
export const HeaderKey = { schema: 'avro.schema', codec: 'avro.codec' } as const;

const FIRST_READ_BYTES = 16_384;
const MAX_HEADER_BYTES = 64 * 2 ** 20;

export interface Header {
  readonly schema: AvroRecord;
  readonly codec: string;
  readonly properties: ReadonlyMap<string, string>;
  /** The random bytes that end the header and every block. */
  readonly mark: Uint8Array;
  /** Where the header's own mark starts. */
  readonly firstMark: number;
  /** An estimate, from the first block. */
  readonly rowsPerByte: number;
}

const headers = new RecentCache<Header>(256);

export function loadHeader(dataFile: DataFile, storage: Storage): Promise<Header> {
  const { path, size } = dataFile;
  return headers.get(fileVersion(dataFile), () =>
    withFile(storage, path, (file) =>
      readHeader(file, size).catch((thrown) => Promise.reject(failedRead(path, thrown, 'the header'))),
    ),
  );
}

/** The header does not give its own length, so more is read until it fits. */
async function readHeader(file: ReadableFile, size: number): Promise<Header> {
  for (let length = FIRST_READ_BYTES; ; length *= 8) {
    try {
      return parseHeader(await readRange(file, 0, Math.min(length, size)), size);
    } catch (thrown) {
      if (!(thrown instanceof MalformedAvroError) || length >= Math.min(size, MAX_HEADER_BYTES)) throw thrown;
    }
  }
}

function parseHeader(bytes: Uint8Array, fileSize: number): Header {
  expectData(decodeUtf8(bytes.subarray(0, MAGIC.length)) === MAGIC, 'it is not an Avro file');
  const input = new AvroInput(bytes);
  input.bytes(MAGIC.length);
  const properties = new Map(input.items(() => [decodeUtf8(input.bytes()), decodeUtf8(input.bytes())] as const));
  const firstMark = input.position;
  const mark = input.bytes(MARK_BYTES).slice();
  const rowsPerByte = input.position < fileSize ? firstBlockDensity(input) : 0;
  const schema = parseAvroSchema(properties.get(HeaderKey.schema) ?? '');
  expectData(schema.type === 'record', 'its values are not records');
  return { schema, codec: properties.get(HeaderKey.codec) ?? 'null', properties, mark, firstMark, rowsPerByte };
}

function firstBlockDensity(input: AvroInput): number {
  const rows = Math.max(1, Number(input.long()));
  return rows / (Math.max(0, Number(input.long())) + MARK_BYTES);
}
