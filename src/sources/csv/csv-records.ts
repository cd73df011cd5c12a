import { type CsvDialect, csvDialect } from '../../functions/csv/text/dialect.ts';
import { FieldSplitter } from '../../functions/csv/text/field-splitter.ts';
import {
  booleanOption,
  type FormatOptions,
  GUESS_OPTION,
  invalidOption,
  refuseOption,
  textOption,
} from '../../functions/options/format-options.ts';
import { type Framing, wellFormed } from '../records/blocks.ts';
import { declaredEncoding, UTF8 } from '../records/encodings.ts';
import { isBlank, LINE_FEED, LineCursor, lineSeparator, RETURN, wholeLinesLength } from '../records/lines.ts';
import type { RecordText } from '../records/malformed-records.ts';
import { type CsvMarks, UNUSUAL, usualLines } from '../records/usual-lines.ts';

/** In a served file, the number of records above the header, such as a title. Empty ones do not count. */
export const SKIP_OPTION = 'skipRows';

export function isMultiLine(options: FormatOptions): boolean {
  return booleanOption(options, 'multiLine', false);
}

function skippedRows(options: FormatOptions): number {
  const text = textOption(options, SKIP_OPTION) ?? '0';
  if (!/^\d+$/.test(text)) throw invalidOption(SKIP_OPTION, 'a number of rows');
  return Number(text);
}

/** Nothing for a dialect whose fields only the `FieldSplitter` can find. */
function usualMarks(dialect: CsvDialect): CsvMarks | undefined {
  const { delimiter, quote, trimsStart, trimsEnd } = dialect;
  const marks = [delimiter, quote, dialect.escape || quote];
  const areSimple = delimiter.length === 1 && delimiter !== quote && /^[\t -~]+$/.test(marks.join(''));
  if (!areSimple || trimsStart || trimsEnd) return undefined;
  const codes = marks.map((mark) => mark.codePointAt(0) ?? -1);
  return { delimiter: codes[0], quote: codes[1], escape: codes[2] };
}

/** Walks over the records of a file's blocks, leaving out comments, blank lines and whatever is above the header. */
export class CsvRecords implements RecordText {
  readonly fields: FieldSplitter;
  readonly framing: Framing;
  bytes: Buffer = Buffer.alloc(0);
  start = 0;
  end = 0;
  /** Whether the current record is the first of its file. */
  isFirst = false;

  private readonly separator: Buffer | undefined;
  private readonly multiLine: boolean;
  private readonly comment: number | undefined;
  private readonly isGuessed: boolean;
  private readonly recordsAboveFirst: number;
  /** Counts down, and is -1 from the first record on. */
  private toSkip = -1;
  private lines: LineCursor | undefined;
  private readonly marks: CsvMarks | undefined;
  private readonly usual = usualLines();

  constructor(options: FormatOptions) {
    const dialect = csvDialect(options, 'read');
    this.separator = lineSeparator(options);
    this.multiLine = isMultiLine(options);
    if (this.multiLine) refuseOption(options, 'lineSep', '\n');
    this.fields = new FieldSplitter(dialect, this.multiLine);
    this.marks = this.separator === undefined ? usualMarks(dialect) : undefined;
    this.comment = dialect.comment.codePointAt(0);
    this.isGuessed = booleanOption(options, GUESS_OPTION, false);
    this.recordsAboveFirst = this.isGuessed ? skippedRows(options) : 0;
    this.framing = {
      encoding: declaredEncoding(options) ?? UTF8,
      wholeLength: (bytes) =>
        this.multiLine ? this.wholeRecordsLength(bytes) : wholeLinesLength(bytes, this.separator),
    };
  }

  startSplit(isStartOfFile: boolean): void {
    this.toSkip = isStartOfFile ? this.recordsAboveFirst : -1;
  }

  startBlock(block: Buffer): void {
    this.bytes = wellFormed(block, this.isGuessed);
    this.end = 0;
    this.lines = this.multiLine ? undefined : new LineCursor(this.bytes, this.separator);
  }

  /** Moves to the next record and splits it. Returns false at the end of the block. */
  next(): boolean {
    while (this.lines ? this.nextLine(this.lines) : this.nextOfManyLines()) {
      if (this.isGuessed && this.filledWidth() === 0) continue;
      this.isFirst = this.toSkip === 0;
      if (this.toSkip >= 0) this.toSkip--;
      if (this.toSkip < 0) return true;
    }
    return false;
  }

  /** The number of fields up to the last that is not blank. */
  filledWidth(): number {
    const { fields } = this;
    let width = fields.count;
    while (width > 0 && isBlank(fields.sourceOf(width - 1), fields.starts[width - 1], fields.ends[width - 1])) width--;
    return width;
  }

  private nextLine(lines: LineCursor): boolean {
    const { bytes, marks, usual } = this;
    while (lines.hasNext) {
      const end = marks === undefined ? UNUSUAL : usual.splitCsv(bytes, lines.following, marks);
      if (end === UNUSUAL) lines.next();
      else lines.nextEndingAt(end);
      if (isBlank(bytes, lines.start, lines.end) || bytes[lines.start] === this.comment) continue;
      this.start = lines.start;
      this.end = lines.end;
      if (end === UNUSUAL) this.fields.split(bytes, lines.start, lines.end);
      else this.fields.adopt(bytes, usual.spans, usual.fieldCount);
      return true;
    }
    return false;
  }

  private nextOfManyLines(): boolean {
    this.start = this.findRecord(this.bytes, this.end);
    if (this.start === this.bytes.length) return false;
    this.end = this.fields.split(this.bytes, this.start, this.bytes.length);
    return true;
  }

  /** Passes over line ends and comments. */
  private findRecord(bytes: Buffer, from: number): number {
    let isInComment = false;
    for (let at = from; at < bytes.length; at++) {
      if (bytes[at] === LINE_FEED || bytes[at] === RETURN) isInComment = false;
      else if (bytes[at] === this.comment) isInComment = true;
      else if (!isInComment) return at;
    }
    return bytes.length;
  }

  /** Only reading from the start tells which line ends are inside quotes. */
  private wholeRecordsLength(bytes: Buffer): number {
    for (let whole = 0; ; ) {
      const end = this.fields.split(bytes, this.findRecord(bytes, whole), bytes.length);
      if (end === bytes.length) return whole;
      whole = end;
    }
  }
}
