import type { BatchBuilder } from '../../columns/batch-builder.ts';
import { END } from '../../functions/json/text/json-scanner.ts';
import { singleVariantOrdinal } from '../../functions/options/single-variant.ts';
import { REPEATED_KEY, variantConverter } from '../../functions/variant/read-json.ts';
import type { Value, Variant } from '../../types/value.ts';
import type { ReadRequest } from '../format.ts';
import type { Framing } from '../records/blocks.ts';
import { MalformedRecords } from '../records/malformed-records.ts';
import type { RecordDecoder } from '../records/record-reader.ts';
import { JsonRecords, syntaxFault } from './json-records.ts';

/** Reads each document, whatever it holds, as one row with one VARIANT. */
export class VariantDecoder implements RecordDecoder {
  readonly framing: Framing;
  private readonly records: JsonRecords;
  private readonly malformed: MalformedRecords;
  private readonly convert: ReturnType<typeof variantConverter>;
  private readonly rowOf: (variant: Variant | null) => Value[];

  constructor(request: ReadRequest, columnName: string) {
    this.records = new JsonRecords(request.options);
    this.framing = this.records.framing;
    this.malformed = new MalformedRecords(request);
    this.convert = variantConverter(this.records.reader, request.env);
    const variantOrdinal = singleVariantOrdinal(request.schema, columnName, this.malformed.corruptOrdinal);
    this.rowOf = (variant) => request.ordinals.map((ordinal) => (ordinal === variantOrdinal ? variant : null));
  }

  startBlock(block: Buffer): void {
    this.records.startBlock(block);
  }

  decodeNext(output: BatchBuilder): boolean {
    if (!this.records.nextDocument()) return false;
    const fault = this.decodeDocument(output);
    if (fault === undefined) return true;
    const row = this.rowOf(null);
    if (this.malformed.keeps(row, this.records, fault)) output.append(row);
    return true;
  }

  /** Returns what makes the document malformed, if anything. */
  private decodeDocument(output: BatchBuilder): string | undefined {
    const { reader } = this.records;
    try {
      if (reader.peek() === END) return undefined;
      const variant = this.convert(reader.next());
      if (variant === undefined) return REPEATED_KEY;
      output.append(this.rowOf(variant));
      return undefined;
    } catch (thrown) {
      return syntaxFault(thrown);
    }
  }
}
