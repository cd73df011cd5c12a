import { findNodes } from '../../parser/find-nodes.ts';
import type { IdSource } from '../../plan/build.ts';
import { withFileColumn } from '../../plan/file-column.ts';
import { modificationTime, sparkPath } from '../../plan/file-facts.ts';
import type { DataFile } from '../../plan/file-set.ts';
import type { Scan } from '../../plan/logical-plan.ts';
import { BIGINT, type Field, STRING, structType, TIMESTAMP } from '../../types/data-type.ts';
import type { Value } from '../../types/value.ts';
import type { QueryContext } from '../query-context.ts';

const METADATA = '_metadata';

interface MetadataField extends Field {
  of(file: DataFile): Value;
}

/** A whole file counts as one block. */
const FILE_FIELDS: readonly MetadataField[] = [
  { name: 'file_path', type: STRING, of: sparkPath },
  { name: 'file_name', type: STRING, of: (file) => sparkPath(file).replace(/.*\//, '') },
  { name: 'file_size', type: BIGINT, of: ({ size }) => size },
  { name: 'file_block_start', type: BIGINT, of: () => 0 },
  { name: 'file_block_length', type: BIGINT, of: ({ size }) => size },
  { name: 'file_modification_time', type: TIMESTAMP, of: modificationTime },
];
const ROW_INDEX: MetadataField = { name: 'row_index', type: BIGINT, of: () => null };

const mentions = new WeakMap<object, boolean>();

/** Only the tables of a query that names the column get it, since it costs something for each file. */
export function mentionsMetadata({ syntax }: QueryContext): boolean {
  if (syntax === undefined) return false;
  const hasName = (parts: readonly string[]): boolean => parts.some((part) => part.toLowerCase() === METADATA);
  const isMentioned =
    mentions.get(syntax) ??
    (findNodes(syntax, 'column').some(({ parts }) => hasName(parts)) ||
      findNodes(syntax, 'star').some(({ qualifier }) => hasName(qualifier)));
  mentions.set(syntax, isMentioned);
  return isMentioned;
}

/** The scan with `_metadata` as its last column. */
export function withMetadata(scan: Scan, ids: IdSource): Scan {
  const countsRows = scan.files.format === 'parquet';
  const fields = countsRows ? [...FILE_FIELDS, ROW_INDEX] : FILE_FIELDS;
  const column = ids.attribute(METADATA, structType(fields.map(({ name, type }) => ({ name, type }))));
  const files = countsRows ? { ...scan.files, rowIndexOrdinal: scan.files.schema.length } : scan.files;
  return withFileColumn({ ...scan, files }, column, (file) => fields.map((field) => field.of(file)));
}
