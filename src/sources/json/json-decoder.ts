import type { BatchBuilder } from '../../columns/batch-builder.ts';
import { type Convert, JsonConverters } from '../../functions/json/text/json-converter.ts';
import { Byte } from '../../functions/json/text/json-scanner.ts';
import { structType } from '../../types/data-type.ts';
import type { Value } from '../../types/value.ts';
import type { ReadRequest } from '../format.ts';
import type { Framing } from '../records/blocks.ts';
import { MalformedRecords } from '../records/malformed-records.ts';
import type { RecordDecoder } from '../records/record-reader.ts';
import { JsonRecords, NOT_AN_OBJECT, syntaxFault } from './json-records.ts';
import { UsualRows } from './usual-rows.ts';

export class JsonDecoder implements RecordDecoder {
  readonly framing: Framing;
  private readonly records: JsonRecords;
  private readonly malformed: MalformedRecords;
  private readonly converters: JsonConverters;
  private readonly convertRow: Convert;
  private readonly usualRows: UsualRows;
  private readonly width: number;
  private isInDocument = false;

  constructor(request: ReadRequest) {
    const { schema, ordinals, options, env } = request;
    this.records = new JsonRecords(options);
    this.framing = this.records.framing;
    this.malformed = new MalformedRecords(request);
    this.converters = new JsonConverters(this.records.reader, options, env, 'verbatim');
    const fields = ordinals.map((ordinal) => schema[ordinal]);
    this.convertRow = this.converters.converter(structType(fields));
    this.usualRows = new UsualRows(fields, this.records, this.converters, request);
    this.width = ordinals.length;
  }

  startBlock(block: Buffer): void {
    this.records.startBlock(block);
    this.isInDocument = false;
  }

  decodeNext(output: BatchBuilder): boolean {
    const isNew = !this.isInDocument;
    if (isNew && this.usualRows.appendNext(output)) return true;
    if (isNew && !this.records.nextDocument()) return false;
    this.isInDocument = true;
    const fault = this.decodeRow(output, isNew);
    if (fault === undefined) return true;
    this.isInDocument = false;
    this.appendMalformed(output, new Array(this.width).fill(null), fault);
    return true;
  }

  /** Returns what makes the whole document malformed, if anything. */
  private decodeRow(output: BatchBuilder, isFirst: boolean): string | undefined {
    const { records, converters } = this;
    try {
      const fault = isFirst ? this.checkDocument() : undefined;
      if (fault !== undefined) return fault;
      const token = records.nextRow();
      this.isInDocument = token !== undefined;
      if (token !== 'object') return token === undefined ? undefined : NOT_AN_OBJECT;
      const values = this.convertRow(token) as Value[];
      if (converters.isPartial) this.appendMalformed(output, values, "a value does not have its column's type");
      else output.append(values);
      return undefined;
    } catch (thrown) {
      return syntaxFault(thrown);
    }
  }

  /** An array is malformed as a whole, so it is checked before any of its rows is given out. */
  private checkDocument(): string | undefined {
    const { records } = this;
    this.converters.isPartial = false;
    if (records.reader.peek() !== Byte.openBracket) return undefined;
    const fault = records.findFault();
    if (fault !== undefined || this.malformed.mode === 'FAILFAST') return fault;
    while (records.nextRow()) this.convertRow('object');
    records.rewind();
    return undefined;
  }

  private appendMalformed(output: BatchBuilder, values: Value[], fault: string): void {
    if (this.malformed.keeps(values, this.records, fault)) output.append(values);
  }
}
