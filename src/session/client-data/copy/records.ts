import { SqlError } from '../../../errors/sql-error.ts';

/** The fields of one row, not yet read as values. */
export type CopyRecord = readonly (Buffer | null)[];

/** Cuts COPY data into records. The client may divide it into messages anywhere. */
export interface RecordSplitter {
  /** Gives the records that these bytes complete. */
  push(data: Buffer): CopyRecord[];
  end(): CopyRecord[];
}

const MAX_RECORD_BYTES = 64 << 20;

export function badCopyData(sentence: string): SqlError {
  return new SqlError('INVALID_COPY_DATA', sentence);
}

export function checkRecordSize(bytes: number): void {
  if (bytes > MAX_RECORD_BYTES) throw badCopyData(`A row is longer than ${MAX_RECORD_BYTES >> 20} MB.`);
}
