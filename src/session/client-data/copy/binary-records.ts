import { NULL_LENGTH } from '../../../results/postgres/binary-layout.ts';
import { BINARY_COPY_SIGNATURE } from '../../../results/postgres/copy-layout.ts';
import { badCopyData, type CopyRecord, checkRecordSize, type RecordSplitter } from './records.ts';

const FLAGS_AT = BINARY_COPY_SIGNATURE.length;
const FIXED_HEADER_BYTES = FLAGS_AT + 8;
const TRAILER = -1;

/** COPY's binary format: a header, then each row as a count of fields and the fields with their lengths. */
export class BinaryRecords implements RecordSplitter {
  private stage: 'header' | 'rows' | 'ended' = 'header';
  private held: Buffer[] = [];
  private heldBytes = 0;
  /** Nothing more can be read until this much is held. */
  private neededBytes = 0;

  push(data: Buffer): CopyRecord[] {
    this.held.push(data);
    this.heldBytes += data.length;
    if (this.heldBytes < this.neededBytes) return [];
    const records: CopyRecord[] = [];
    let bytes: Buffer = Buffer.concat(this.held);
    for (;;) {
      this.neededBytes = this.stage === 'header' ? this.readHeader(bytes) : this.readRecord(bytes, records);
      checkRecordSize(this.neededBytes);
      if (this.neededBytes > bytes.length) break;
      bytes = bytes.subarray(this.neededBytes);
    }
    [this.held, this.heldBytes] = [[bytes], bytes.length];
    return records;
  }

  end(): CopyRecord[] {
    if (this.stage === 'header' || this.heldBytes > 0) throw badCopyData('The binary data ends too soon.');
    return [];
  }

  /** Gives the size of the header, or the least that it can be where the bytes hold only a part. */
  private readHeader(bytes: Buffer): number {
    if (bytes.length < FIXED_HEADER_BYTES) return FIXED_HEADER_BYTES;
    // The upper half of the flags announces changes of format.
    if (!bytes.subarray(0, FLAGS_AT).equals(BINARY_COPY_SIGNATURE) || bytes.readUInt16BE(FLAGS_AT) !== 0) {
      throw badCopyData('The data does not begin with the header of the binary format.');
    }
    const size = FIXED_HEADER_BYTES + bytes.readUInt32BE(FLAGS_AT + 4);
    if (size <= bytes.length) this.stage = 'rows';
    return size;
  }

  /** Likewise for a record, which joins `records` if it is whole. */
  private readRecord(bytes: Buffer, records: CopyRecord[]): number {
    let size = 2;
    if (bytes.length < size) return size;
    if (this.stage === 'ended') throw badCopyData('There is more after the end of the binary data.');
    const count = bytes.readInt16BE();
    const fields: (Buffer | null)[] = [];
    while (fields.length < count) {
      if (bytes.length < size + 4) return size + 4;
      const length = bytes.readInt32BE(size);
      if (length < NULL_LENGTH) throw badCopyData('A field has a negative length.');
      size += 4;
      fields.push(length === NULL_LENGTH ? null : bytes.subarray(size, size + length));
      size += Math.max(0, length);
    }
    if (count === TRAILER) this.stage = 'ended';
    else if (size <= bytes.length) records.push(fields);
    return size;
  }
}
