import type { Value } from '../types/value.ts';
import type { Attribute } from './expression.ts';
import type { DataFile } from './file-set.ts';
import type { Scan } from './logical-plan.ts';

/** Adds a column that has one value for each file, which the scan supplies as it does a partition's. */
export function withFileColumn(scan: Scan, column: Attribute, valueFor: (file: DataFile) => Value): Scan {
  const { schema, partitionColumnCount, files, unlisted } = scan.files;
  const extend = (file: DataFile): DataFile => ({
    ...file,
    partitionValues: [...file.partitionValues, valueFor(file)],
  });
  return {
    ...scan,
    output: [...scan.output, column],
    ordinals: [...scan.ordinals, schema.length],
    files: {
      ...scan.files,
      schema: [...schema, { name: column.name, type: column.type }],
      partitionColumnCount: partitionColumnCount + 1,
      files: files.map(extend),
      unlisted: unlisted && { id: unlisted.id, list: (isWanted) => unlisted.list(isWanted).map(extend) },
    },
  };
}
