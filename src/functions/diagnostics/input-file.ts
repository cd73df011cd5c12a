import { fileUrl } from '../../plan/file-facts.ts';
import type { DataFile } from '../../plan/file-set.ts';
import { BIGINT, type DataType, STRING } from '../../types/data-type.ts';
import type { Value } from '../../types/value.ts';
import { type ScalarFunction, scalar } from '../definition.ts';

/** Something that a query can ask about the file that a row was read from. The optimizer has the scan supply it. */
export interface FileFact {
  readonly name: string;
  readonly summary: string;
  readonly type: DataType;
  /** The answer for a row that does not come straight from a file. */
  readonly unknown: Value;
  of(file: DataFile): Value;
}

/** A whole file counts as one block. */
export const FILE_FACTS: readonly FileFact[] = [
  {
    name: 'input_file_name',
    summary: 'The URL of the file that the row was read from, or an empty string.',
    type: STRING,
    unknown: '',
    of: fileUrl,
  },
  {
    name: 'input_file_block_start',
    summary: 'The offset of the block of a file that the row was read from, which here is 0; or -1.',
    type: BIGINT,
    unknown: -1,
    of: () => 0,
  },
  {
    name: 'input_file_block_length',
    summary: 'The size of the block of a file that the row was read from, which here is the whole file; or -1.',
    type: BIGINT,
    unknown: -1,
    of: ({ size }) => size,
  },
];

export const INPUT_FILE_FUNCTIONS: readonly ScalarFunction[] = FILE_FACTS.map(({ name, summary, type, unknown }) =>
  scalar({
    name,
    summary,
    example: [`SELECT array(${name}()) FROM range(1)`, JSON.stringify([unknown])],
    parameters: {},
    returns: type,
    volatile: true,
    run: () => unknown,
  }),
);
