import { SqlError } from '../../../errors/sql-error.ts';
import { decodeUtf8, encodeUtf8 } from '../../../types/utf8.ts';
import { bytesEqual } from '../../options/text-bytes.ts';
import type { CsvDialect } from './dialect.ts';

const LINE_FEED = 0x0a;
const RETURN = 0x0d;
const SPACE = 0x20;
const NONE = -1;

/** Splits one record of UTF-8 at a time. Field `i` is `sourceOf(i)` from `starts[i]` to `ends[i]`. */
export class FieldSplitter {
  count = 0;
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  readonly isQuoted: boolean[] = [];
  /** Whether the record has a quote that nothing closed. */
  isUnclosed = false;
  /** Whether it has text right after what looked like a closing quote. */
  hasStrayQuote = false;

  private readonly dialect: CsvDialect;
  private readonly delimiter: Uint8Array;
  private readonly quote: number;
  private readonly escape: number;
  /** 1 for each byte that may end a field. */
  private readonly mayEndField = new Uint8Array(256);
  private bytes: Uint8Array = new Uint8Array(0);
  private end = 0;
  /** The quoted fields, with their escapes undone. */
  private unquoted = new Uint8Array(1024);
  private unquotedLength = 0;
  /** Set where the quoted fields had no escapes, and so were left in `bytes`. */
  private isInPlace = false;

  /** With `multiLine`, a line end outside quotes ends the record. Without it, the caller finds the lines. */
  constructor(dialect: CsvDialect, multiLine = false) {
    this.dialect = dialect;
    this.delimiter = encodeUtf8(dialect.delimiter);
    this.quote = dialect.quote === '' ? NONE : dialect.quote.charCodeAt(0);
    this.escape = dialect.escape === '' ? NONE : dialect.escape.charCodeAt(0);
    for (const byte of [this.delimiter[0], ...(multiLine ? [LINE_FEED, RETURN] : [])]) this.mayEndField[byte] = 1;
  }

  /** Splits the record at `start`, and returns where it ends. */
  split(bytes: Uint8Array, start: number, end: number): number {
    this.bytes = bytes;
    this.end = end;
    this.count = 0;
    this.unquotedLength = 0;
    this.isInPlace = false;
    this.isUnclosed = false;
    this.hasStrayQuote = false;
    for (let at = start; ; at += this.delimiter.length) {
      if (this.dialect.trimsStart) at = this.skipBlanks(at);
      at = at < end && bytes[at] === this.quote ? this.readQuoted(at + 1) : this.readBare(at);
      if (at === end || bytes[at] !== this.delimiter[0]) return at;
    }
  }

  /** Takes fields that were found in `bytes` by other means. Each span is a start, an end, and 1 if it was in quotes. */
  adopt(bytes: Uint8Array, spans: Int32Array, count: number): void {
    const { starts, ends, isQuoted } = this;
    this.bytes = bytes;
    this.count = count;
    this.isInPlace = true;
    this.isUnclosed = false;
    this.hasStrayQuote = false;
    for (let index = 0, span = 0; index < count; index++, span += 3) {
      starts[index] = spans[span];
      ends[index] = spans[span + 1];
      isQuoted[index] = spans[span + 2] === 1;
    }
  }

  sourceOf(index: number): Uint8Array {
    return !this.isInPlace && this.isQuoted[index] ? this.unquoted : this.bytes;
  }

  texts(): string[] {
    return Array.from({ length: this.count }, (_, index) =>
      decodeUtf8(this.sourceOf(index), this.starts[index], this.ends[index]),
    );
  }

  private readBare(start: number): number {
    const fieldEnd = this.findFieldEnd(start);
    let end = fieldEnd;
    if (this.dialect.trimsEnd) while (end > start && this.bytes[end - 1] <= SPACE) end--;
    this.addField(start, end, false);
    return fieldEnd;
  }

  private readQuoted(contentStart: number): number {
    const { bytes, end, quote } = this;
    const fieldStart = this.unquotedLength;
    let at = contentStart;
    while (at < end) {
      const byte = bytes[at++];
      const next = at < end ? bytes[at] : undefined;
      if (byte === this.escape && (next === quote || next === this.escape)) this.append(bytes[at++]);
      else if (byte === quote && !this.readsOnAfter(at)) return this.closeQuoted(fieldStart, at);
      else if (byte === RETURN && next === LINE_FEED && this.mayEndField[RETURN] === 1) continue;
      else if (byte !== this.escape || next !== undefined) this.append(byte);
    }
    this.isUnclosed = true;
    this.addField(fieldStart, this.unquotedLength, true);
    return end;
  }

  /** Whether a quote that nothing escaped is just a character of its field. */
  private readsOnAfter(afterQuote: number): boolean {
    if (this.dialect.onStrayQuote !== 'STOP_AT_CLOSING_QUOTE') return false;
    const next = this.skipBlanks(afterQuote);
    return next < this.end && !this.endsField(next);
  }

  /** After a quote that nothing escaped. Unless the field ends there, Spark by default keeps its quotes and reads to a delimiter. */
  private closeQuoted(fieldStart: number, afterQuote: number): number {
    const afterQuotes = this.skipQuotes(afterQuote);
    const fieldEnd = this.findFieldEnd(afterQuotes);
    const isClosed = this.skipBlanks(afterQuotes) === fieldEnd;
    if (!isClosed) {
      this.hasStrayQuote = true;
      if (this.dialect.onStrayQuote === 'RAISE_ERROR')
        throw new SqlError('MALFORMED_CSV_RECORD', 'A field in quotes holds a quote that is not escaped.');
      if (this.dialect.onStrayQuote === 'SKIP_VALUE') {
        this.addField(fieldEnd, fieldEnd, false);
        return fieldEnd;
      }
      this.append(this.quote);
      this.unquoted.copyWithin(fieldStart + 1, fieldStart, this.unquotedLength - 1)[fieldStart] = this.quote;
      this.append(this.quote);
    }
    for (let at = afterQuote; at < (isClosed ? afterQuotes : fieldEnd); at++) this.append(this.bytes[at]);
    this.addField(fieldStart, this.unquotedLength, true);
    return fieldEnd;
  }

  private findFieldEnd(start: number): number {
    const { bytes, end, mayEndField } = this;
    let at = start;
    while (at < end && (mayEndField[bytes[at]] === 0 || !this.endsField(at))) at++;
    return at;
  }

  private endsField(at: number): boolean {
    const { bytes, delimiter } = this;
    if (delimiter.length === 1 || bytes[at] !== delimiter[0]) return this.mayEndField[bytes[at]] === 1;
    return bytesEqual(bytes, at, Math.min(this.end, at + delimiter.length), delimiter);
  }

  private skipQuotes(start: number): number {
    let at = start;
    while (at < this.end && this.bytes[at] === this.quote) at++;
    return at;
  }

  private skipBlanks(start: number): number {
    let at = start;
    while (at < this.end && this.bytes[at] <= SPACE && !this.endsField(at)) at++;
    return at;
  }

  private append(byte: number): void {
    if (this.unquotedLength === this.unquoted.length) {
      const grown = new Uint8Array(this.unquotedLength * 2);
      grown.set(this.unquoted);
      this.unquoted = grown;
    }
    this.unquoted[this.unquotedLength++] = byte;
  }

  private addField(start: number, end: number, isQuoted: boolean): void {
    const index = this.count++;
    this.starts[index] = start;
    this.ends[index] = end;
    this.isQuoted[index] = isQuoted;
  }
}
