import type { BatchBuilder } from '../../columns/batch-builder.ts';
import { type RecordConverter, recordConverter } from '../../functions/xml/text/record-converter.ts';
import type { ReadRequest } from '../format.ts';
import type { Framing } from '../records/blocks.ts';
import { MalformedRecords } from '../records/malformed-records.ts';
import type { RecordDecoder } from '../records/record-reader.ts';
import { XmlRecords } from './xml-records.ts';

export class XmlDecoder implements RecordDecoder {
  readonly framing: Framing;
  private readonly records: XmlRecords;
  private readonly malformed: MalformedRecords;
  private readonly convert: RecordConverter;
  private readonly ordinals: readonly number[];

  /** All columns are converted, since the wildcard column takes whatever the others leave. */
  constructor(request: ReadRequest) {
    this.records = new XmlRecords(request.options);
    this.framing = this.records.framing;
    this.malformed = new MalformedRecords(request);
    this.convert = recordConverter(request.schema, request.options, request.env);
    this.ordinals = request.ordinals;
  }

  startBlock(block: Buffer): void {
    this.records.startBlock(block);
  }

  decodeNext(output: BatchBuilder): boolean {
    if (!this.records.next()) return false;
    const parsed = this.records.parse();
    const { row, fits } = typeof parsed === 'string' ? { row: [], fits: false } : this.convert(parsed);
    const values = this.ordinals.map((ordinal) => row[ordinal] ?? null);
    const fault = typeof parsed === 'string' ? parsed : "a value does not have its column's type";
    if (fits || this.malformed.keeps(values, this.records, fault)) output.append(values);
    return true;
  }
}
