import type { CopyLayout } from '../../../results/postgres/copy-layout.ts';
import { END_OF_DATA, type TextFields } from '../../../results/postgres/copy-lines.ts';
import { csvFieldSplitter, textFieldSplitter } from './line-fields.ts';
import { badCopyData, type CopyRecord, checkRecordSize, type RecordSplitter } from './records.ts';

/** COPY's text and CSV formats. Lines are held as Latin-1, since an escape stands for a byte and not for a character. */
export class LineRecords implements RecordSplitter {
  private readonly layout: CopyLayout;
  private readonly split: (line: string) => TextFields;
  private stage: 'header' | 'rows' | 'ended';
  private partialLine = '';
  private isQuoted = false;
  private isEscaped = false;
  private followsReturn = false;

  constructor(layout: CopyLayout, names: readonly string[]) {
    this.layout = { ...layout, nullText: Buffer.from(layout.nullText).toString('latin1') };
    this.split = layout.format === 'csv' ? csvFieldSplitter(this.layout, names) : textFieldSplitter(this.layout);
    this.stage = layout.header ? 'header' : 'rows';
  }

  push(data: Buffer): CopyRecord[] {
    const text = data.toString('latin1');
    const records: CopyRecord[] = [];
    let start = 0;
    for (let at = 0; at < text.length; at++) {
      const isSecondHalf = this.followsReturn && text[at] === '\n';
      const endsLine = this.endsLine(text[at]);
      this.followsReturn = endsLine && text[at] === '\r';
      if (!endsLine) continue;
      if (!isSecondHalf) this.finishLine(text.slice(start, at), records);
      start = at + 1;
    }
    this.partialLine += text.slice(start);
    checkRecordSize(this.partialLine.length);
    return records;
  }

  end(): CopyRecord[] {
    if (this.isQuoted) throw badCopyData('A quoted field is never closed.');
    const records: CopyRecord[] = [];
    if (this.partialLine !== '') this.finishLine('', records);
    return records;
  }

  /** Follows the quotes and escapes, inside which a line break is data. */
  private endsLine(character: string): boolean {
    const { format, quote, escape: quoteEscape } = this.layout;
    const wasEscaped = this.isEscaped;
    const escapes =
      format === 'csv' ? this.isQuoted && character === quoteEscape && quoteEscape !== quote : character === '\\';
    this.isEscaped = escapes && !wasEscaped;
    if (wasEscaped) return false;
    if (format === 'csv' && character === quote) this.isQuoted = !this.isQuoted;
    return !this.isQuoted && (character === '\n' || character === '\r');
  }

  private finishLine(lastPart: string, records: CopyRecord[]): void {
    const line = this.partialLine + lastPart;
    this.partialLine = '';
    if (this.stage === 'ended') throw badCopyData(`There is more after the line ${END_OF_DATA}, which ends the data.`);
    if (line === END_OF_DATA) this.stage = 'ended';
    else if (this.stage === 'header') this.stage = 'rows';
    else records.push(this.split(line).map((field) => (field === null ? null : Buffer.from(field, 'latin1'))));
  }
}
