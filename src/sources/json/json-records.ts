import { JsonReader, type JsonToken } from '../../functions/json/text/json-reader.ts';
import { END, JsonSyntaxError, jsonSyntax } from '../../functions/json/text/json-scanner.ts';
import { booleanOption, type FormatOptions, GUESS_OPTION } from '../../functions/options/format-options.ts';
import { type Framing, lineFraming, wellFormed, wholeFileFraming } from '../records/blocks.ts';
import { declaredEncoding, UTF8 } from '../records/encodings.ts';
import { LineCursor, lineSeparator } from '../records/lines.ts';
import type { RecordText } from '../records/malformed-records.ts';
import { UNUSUAL, usualLines, type WantedNames } from '../records/usual-lines.ts';

export function isMultiLine(options: FormatOptions): boolean {
  return booleanOption(options, 'multiLine', false);
}

/** Walks over the documents of a block: its lines or, with `multiLine`, all of it. A document holds rows. */
export class JsonRecords implements RecordText {
  readonly reader: JsonReader;
  readonly framing: Framing;
  bytes: Buffer = Buffer.alloc(0);
  start = 0;
  end = 0;
  faultAt: number | undefined;

  private readonly separator: Buffer | undefined;
  private readonly multiLine: boolean;
  /** Spark ignores whatever follows a document's first value. In a served file, that would lose rows. */
  private readonly isGuessed: boolean;
  private lines: LineCursor | undefined;
  private isInArray = false;
  private valueCount = 0;
  private readonly usual = usualLines();
  private splitLineEnd = UNUSUAL;

  constructor(options: FormatOptions) {
    const encoding = declaredEncoding(options);
    this.reader = new JsonReader(jsonSyntax(options));
    this.separator = lineSeparator(options);
    this.multiLine = isMultiLine(options);
    this.isGuessed = booleanOption(options, GUESS_OPTION, false);
    this.framing = this.multiLine ? wholeFileFraming(encoding) : lineFraming(encoding ?? UTF8, this.separator);
  }

  startBlock(block: Buffer): void {
    this.bytes = wellFormed(block, this.isGuessed);
    this.end = 0;
    this.lines = this.multiLine ? undefined : new LineCursor(this.bytes, this.separator);
  }

  /** Returns false at the end of the block. */
  nextDocument(): boolean {
    if (this.lines ? !this.lines.next() : this.end === this.bytes.length) return false;
    this.start = this.lines?.start ?? 0;
    this.end = this.lines?.end ?? this.bytes.length;
    this.faultAt = undefined;
    this.rewind();
    return true;
  }

  /** Whether the next line is of the usual sort. If so, `UsualLines` has its spans. The line is not passed. */
  splitNextLine(wanted: WantedNames): boolean {
    const { lines } = this;
    if (lines === undefined || this.separator !== undefined || !lines.hasNext) return false;
    this.splitLineEnd = this.usual.splitObject(this.bytes, lines.following, wanted);
    return this.splitLineEnd !== UNUSUAL;
  }

  passSplitLine(): void {
    this.lines?.nextEndingAt(this.splitLineEnd);
  }

  rewind(): void {
    this.reader.reset(this.bytes, this.start, this.end);
    this.isInArray = false;
    this.valueCount = 0;
  }

  /** Starts the document's next row, which should be an object: the document itself, or an element of it. */
  nextRow(): JsonToken | undefined {
    const { reader } = this;
    while (!this.isInArray || !reader.nextElement()) {
      this.isInArray = false;
      if ((this.valueCount > 0 && !this.isGuessed) || reader.peek() === END) return undefined;
      this.valueCount++;
      const token = reader.next();
      if (token !== 'array') return token;
      this.isInArray = true;
    }
    return reader.next();
  }

  /** Reads through the document and rewinds it. Returns what keeps it from being rows, if anything. */
  findFault(): string | undefined {
    try {
      for (let token = this.nextRow(); token !== undefined; token = this.nextRow()) {
        if (token !== 'object') return NOT_AN_OBJECT;
        this.reader.skip(token);
      }
      return undefined;
    } catch (thrown) {
      this.faultAt = this.reader.position;
      return syntaxFault(thrown);
    } finally {
      this.rewind();
    }
  }
}

export const NOT_AN_OBJECT = 'a row is not a JSON object';

export function syntaxFault(thrown: unknown): string {
  if (!(thrown instanceof JsonSyntaxError)) throw thrown;
  return `the JSON is not valid: ${thrown.message}`;
}
