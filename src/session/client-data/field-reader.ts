import { isUtf8 } from 'node:buffer';
import { BufferReader } from 'pg-protocol/dist/buffer-reader.js';
import { SqlError } from '../../errors/sql-error.ts';
import { NULL_LENGTH } from '../../results/postgres/binary-layout.ts';

export function protocolViolation(sentence: string): SqlError {
  return new SqlError('PROTOCOL_VIOLATION', sentence);
}

/** Runs `read` over the bytes, and reports them as malformed where they end too soon. */
export function readFields<T>(bytes: Buffer, read: (fields: FieldReader) => T): T {
  try {
    return read(new FieldReader(bytes));
  } catch (thrown) {
    throw thrown instanceof RangeError ? protocolViolation('A message is shorter than its contents.') : thrown;
  }
}

/** pg-protocol's reader, which trusts its input, with the checks that a server needs. */
export class FieldReader extends BufferReader {
  private readonly source: Buffer;

  constructor(source: Buffer) {
    super();
    this.source = source;
    this.setBuffer(0, source);
  }

  override bytes(length: number): Buffer {
    const bytes = super.bytes(length);
    if (bytes.length !== length) throw new RangeError();
    return bytes;
  }

  /** UTF-8 up to a NUL. */
  text(): string {
    const start = super.bytes(0).byteOffset - this.source.byteOffset;
    const bytes = this.bytes(this.source.indexOf(0, start) - start);
    this.byte();
    if (isUtf8(bytes)) return bytes.toString();
    throw new SqlError('INVALID_UTF8_STRING', 'A message holds text that is not UTF-8.');
  }

  /** Bytes after their length. */
  value(): Buffer | null {
    const length = this.int32();
    return length === NULL_LENGTH ? null : this.bytes(length);
  }

  list<T>(readItem: () => T): T[] {
    return Array.from({ length: this.int16() & 0xffff }, readItem);
  }
}
