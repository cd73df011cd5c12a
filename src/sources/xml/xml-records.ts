import { SqlError } from '../../errors/sql-error.ts';
import {
  booleanOption,
  type FormatOptions,
  invalidOption,
  refuseOption,
  textOption,
} from '../../functions/options/format-options.ts';
import { XmlSyntaxError } from '../../functions/xml/text/xml-cursor.ts';
import { localName, type XmlNode } from '../../functions/xml/text/xml-node.ts';
import { parseXmlRecord } from '../../functions/xml/text/xml-parser.ts';
import type { Framing } from '../records/blocks.ts';
import { declaredEncoding } from '../records/encodings.ts';
import type { RecordText } from '../records/malformed-records.ts';

/** A comment, a CDATA section, an instruction or a tag. The last choice is the start of one that is not finished. */
const MARKUP =
  /<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>|<(\/?)([^ \t\r\n<>/!?]+)(?=[ \t\r\n/>])(?:"[^"<]*"|'[^'<]*'|[^<>"'])*?(\/?)>|(<!--|<!\[CDATA\[|<\?|<[^<]*$)/gs;

export function rowTagOf(options: FormatOptions): string {
  const tag = textOption(options, 'rowTag')?.trim();
  if (tag === undefined) throw new SqlError('XML_ROW_TAG_MISSING', 'XML files need the option rowTag.');
  if (!/^[^<>]+$/.test(tag)) throw invalidOption('rowTag', 'the name of an element, without angle brackets');
  return tag;
}

interface Span {
  readonly start: number;
  readonly end: number;
  /** A span that is not whole is where the text ends inside a row or some other markup. */
  readonly isWhole: boolean;
}

/** Walks over the outermost elements named `rowTag`, wherever they are in a document. */
export class XmlRecords implements RecordText {
  readonly framing: Framing;
  bytes: Buffer = Buffer.alloc(0);
  start = 0;
  end = 0;

  private readonly rowTag: string;
  private readonly ignoresNamespaces: boolean;
  /** One character a byte, so that positions agree. */
  private latin1 = '';

  constructor(options: FormatOptions) {
    refuseOption(options, 'singleVariantColumn');
    this.rowTag = Buffer.from(rowTagOf(options)).toString('latin1');
    this.ignoresNamespaces = booleanOption(options, 'ignoreNamespace', false);
    this.framing = { encoding: declaredEncoding(options), wholeLength: (bytes) => this.wholeLength(bytes) };
  }

  startBlock(block: Buffer): void {
    this.bytes = block;
    this.latin1 = block.toString('latin1');
    this.end = 0;
  }

  /** Returns false at the end of the block. */
  next(): boolean {
    const span = this.findRow(this.latin1, this.end);
    if (span === undefined) return false;
    this.start = span.start;
    this.end = span.end;
    return true;
  }

  /** The current record, or what is wrong with it. */
  parse(): XmlNode | string {
    try {
      return parseXmlRecord(this.bytes.toString('utf8', this.start, this.end));
    } catch (thrown) {
      if (thrown instanceof XmlSyntaxError) return thrown.sentence.replace(/^The/, 'the').replace(/\.$/, '');
      throw thrown;
    }
  }

  private wholeLength(bytes: Buffer): number {
    const text = bytes.toString('latin1');
    let span = this.findRow(text, 0);
    while (span?.isWhole) span = this.findRow(text, span.end);
    return span?.start ?? bytes.length;
  }

  private findRow(text: string, from: number): Span | undefined {
    let start: number | undefined;
    let depth = 0;
    MARKUP.lastIndex = from;
    for (let found = MARKUP.exec(text); found !== null; found = MARKUP.exec(text)) {
      const [, closes, name, isEmpty, unfinished] = found;
      if (unfinished) return { start: start ?? found.index, end: text.length, isWhole: false };
      if (name === undefined || !this.isRowTag(name) || (closes && depth === 0)) continue;
      start ??= found.index;
      if (!isEmpty) depth += closes ? -1 : 1;
      if (depth === 0) return { start, end: MARKUP.lastIndex, isWhole: true };
    }
    return start === undefined ? undefined : { start, end: text.length, isWhole: false };
  }

  private isRowTag(name: string): boolean {
    return name === this.rowTag || (this.ignoresNamespaces && localName(name) === this.rowTag);
  }
}
