import { batchFromRows } from '../../columns/batch-builder.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type { DataFile } from '../../plan/file-set.ts';
import type { Field } from '../../types/data-type.ts';
import { sameType, typeSql } from '../../types/type-names.ts';
import type { Value } from '../../types/value.ts';
import { readRange, withFile } from '../file-access.ts';
import type { FileFormat, FormatContext, ReadRequest } from '../format.ts';
import { expectData, failedRead } from '../read-errors.ts';

const MAX_FILE_BYTES = 2 ** 30;

export interface FileColumn extends Field {
  of(file: DataFile, context: FormatContext): Value | Promise<Value>;
}

/** A format with fixed columns and a row for each file. Only the columns that are asked for are computed. */
export function rowPerFileFormat(
  formatName: string,
  columns: readonly FileColumn[],
  keeps: (file: DataFile, request: ReadRequest) => Promise<boolean> = async () => true,
): FileFormat {
  const columnFor = ({ name, type }: Field): FileColumn => {
    const column = columns.find((known) => known.name.toLowerCase() === name.toLowerCase());
    if (column !== undefined && sameType(column.type, type)) return column;
    const sentence = `The ${formatName} format has no column ${name} of type ${typeSql(type)}.`;
    throw new SqlError('UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE', sentence, { hint: 'Declare no columns.' });
  };
  return {
    inferSchema: async () => columns.map(({ name, type }) => ({ name, type })),
    statistics: async (files) => ({ rowCount: files.length, columns: [] }),
    split: async (file) => [{ file, start: 0, estimatedRows: 1 }],
    createReader(request) {
      const wanted = request.ordinals.map((ordinal) => columnFor(request.schema[ordinal]));
      const types = wanted.map(({ type }) => type);
      return {
        async *read({ file }) {
          try {
            if (!(await keeps(file, request))) return;
            yield batchFromRows([await Promise.all(wanted.map((column) => column.of(file, request)))], types);
          } catch (thrown) {
            throw failedRead(file.path, thrown);
          }
        },
        close: () => {},
      };
    },
  };
}

export async function fileContent({ path, size }: DataFile, { storage }: FormatContext): Promise<Uint8Array> {
  expectData(size <= MAX_FILE_BYTES, 'it is larger than the 1 GB that one value may be');
  return withFile(storage, path, (file) => readRange(file, 0, size));
}
