import { SqlError } from '../../../errors/sql-error.ts';
import { fileVersion } from '../../../plan/file-facts.ts';
import type { DataFile } from '../../../plan/file-set.ts';
import { decodeUtf8 } from '../../../types/utf8.ts';
import { ByteCursor } from '../../codecs/byte-cursor.ts';
import { readRange, withFile } from '../../file-access.ts';
import { DamagedData, expectData } from '../../read-errors.ts';
import { RecentCache } from '../../recent-cache.ts';
import type { ReadableFile, Storage } from '../../storage.ts';
import { MAGIC } from './constants.ts';
import { leavesOf, readSchemaTree, type SchemaNode } from './schema-tree.ts';
import { readStruct, type ThriftStruct } from './thrift-reader.ts';

const TRAILER_BYTES = 8;
const MAX_FOOTER_BYTES = 256 * 2 ** 20;
const ENCRYPTED_MAGIC = 'PARE';

export interface Footer {
  readonly columns: readonly SchemaNode[];
  readonly rowGroups: readonly RowGroup[];
  readonly properties: ReadonlyMap<string, string>;
  readonly createdBy: string;
}

export interface RowGroup {
  readonly rowCount: number;
  /** By leaf index, as are the statistics. */
  readonly chunks: readonly ColumnChunk[];
  readonly statistics: readonly (ThriftStruct | undefined)[];
}

/** Plain data. */
export interface ColumnChunk {
  readonly start: number;
  readonly size: number;
  readonly uncompressedSize: number;
  readonly codec: number;
  /** Nulls and empty lists count too. */
  readonly valueCount: number;
  readonly pageIndex?: PageIndexPlace;
}

export interface ByteRange {
  readonly start: number;
  readonly size: number;
}

/** Where a chunk's ColumnIndex and OffsetIndex are in the file. */
export interface PageIndexPlace {
  readonly statistics: ByteRange;
  readonly locations: ByteRange;
}

const footers = new RecentCache<Footer>(256);

export function loadFooter(dataFile: DataFile, storage: Storage): Promise<Footer> {
  const { path, size } = dataFile;
  return footers.get(fileVersion(dataFile), async () => {
    try {
      return parseFooter(await withFile(storage, path, (file) => readFooterBytes(file, size)));
    } catch (thrown) {
      if (!(thrown instanceof DamagedData)) throw thrown;
      throw new SqlError('FAILED_READ_FILE.CANNOT_READ_FILE_FOOTER', `Could not read ${path}: ${thrown.message}.`);
    }
  });
}

async function readFooterBytes(file: ReadableFile, fileSize: number): Promise<Uint8Array> {
  const footerEnd = fileSize - TRAILER_BYTES;
  expectData(footerEnd > MAGIC.length, 'it is too short to be a Parquet file');
  const trailer = await readRange(file, footerEnd, fileSize);
  const magic = decodeUtf8(trailer, 4, TRAILER_BYTES);
  expectData(magic !== ENCRYPTED_MAGIC, 'it is encrypted');
  expectData(magic === MAGIC, 'it is not a Parquet file, or its end is missing');
  const length = new DataView(trailer.buffer, trailer.byteOffset).getUint32(0, true);
  expectData(length <= Math.min(footerEnd, MAX_FOOTER_BYTES), 'its footer has an impossible length');
  return readRange(file, footerEnd - length, footerEnd);
}

function parseFooter(bytes: Uint8Array): Footer {
  const metadata = readStruct(new ByteCursor(bytes, 0, bytes.length));
  const columns = readSchemaTree(metadata.structs(2));
  const leafCount = columns.flatMap(leavesOf).length;
  const rowGroups = metadata.structs(4).map((group) => parseRowGroup(group, leafCount));
  // Some writers leave the total at 0.
  const declaredRows = metadata.natural(3);
  const countedRows = rowGroups.reduce((sum, group) => sum + group.rowCount, 0);
  expectData(declaredRows === 0 || declaredRows === countedRows, 'its row counts disagree');
  const properties = new Map(metadata.structs(5).map((pair) => [pair.text(1), pair.text(2)]));
  return { columns, rowGroups, properties, createdBy: metadata.text(6) };
}

function parseRowGroup(group: ThriftStruct, leafCount: number): RowGroup {
  const stored = group.structs(1);
  const columns = stored.flatMap((chunk) => chunk.struct(3) ?? []);
  expectData(
    stored.length === leafCount && columns.length === leafCount,
    'a row group does not have the columns of the schema',
  );
  const rowCount = group.natural(3);
  const chunks = columns.map((column, index) => parseChunk(column, pageIndexOf(stored[index])));
  expectData(
    chunks.every((chunk) => chunk.valueCount >= rowCount),
    'a column has fewer values than its row group has rows',
  );
  return { rowCount, chunks, statistics: columns.map((column) => column.struct(12)) };
}

function pageIndexOf(chunk: ThriftStruct): PageIndexPlace | undefined {
  const [locations, statistics] = [4, 6].map((id) => ({
    start: chunk.number(id) ?? 0,
    size: chunk.number(id + 1) ?? 0,
  }));
  return [locations, statistics].every(({ start, size }) => start > 0 && size > 0)
    ? { statistics, locations }
    : undefined;
}

function parseChunk(column: ThriftStruct, pageIndex: PageIndexPlace | undefined): ColumnChunk {
  const dataStart = column.natural(9);
  const dictionaryStart = column.number(11) ?? 0;
  return {
    start: dictionaryStart > 0 && dictionaryStart < dataStart ? dictionaryStart : dataStart,
    size: column.natural(7),
    uncompressedSize: column.natural(6),
    codec: column.natural(4),
    valueCount: column.natural(5),
    pageIndex,
  };
}
