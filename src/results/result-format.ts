import type { Batch } from '../columns/column.ts';
import type { Environment } from '../types/environment.ts';
import type { CopyLayout } from './postgres/copy-layout.ts';

/** The form in which a caller wants its rows. Plain data: the workers that compute the rows also encode them. */
export type ResultFormat = { readonly kind: 'batches' } | WireFormat | CopyFormat | TextFormat;

/**
 * A line for each row. Those of `json` and `display` are JSON arrays, each with a comma before it. `spreadsheet` is CSV
 * in which no cell is a formula.
 */
export interface TextFormat {
  readonly kind: 'text';
  readonly style: 'json' | 'display' | 'csv' | 'spreadsheet';
}

/** DataRow messages of the Postgres protocol. */
export interface WireFormat {
  readonly kind: 'wire';
  /** As in a Bind message: empty for all text, one entry for all columns, or one for each. */
  readonly binary: readonly boolean[];
}

/** CopyData messages of the Postgres protocol, without the header and trailer of their format. */
export interface CopyFormat {
  readonly kind: 'copy';
  readonly layout: CopyLayout;
  readonly alwaysQuoted: readonly boolean[];
}

/** Some rows of a result. It owns its memory, and outlives the query. */
export type ResultChunk =
  | { readonly kind: 'batches'; readonly rowCount: number; readonly batch: Batch }
  | { readonly kind: 'wire'; readonly rowCount: number; readonly bytes: Uint8Array };

export interface ResultRequest {
  readonly format: ResultFormat;
  /** Gives the time zone and `firesteel.output`. */
  readonly env: Environment;
}

/** The batch is only borrowed. */
export type ResultEncoder = (batch: Batch) => ResultChunk;

/** Reads a Bind message's list of formats, for parameters or for columns. */
export function isBinaryAt(binary: readonly boolean[], index: number): boolean {
  return binary[binary.length === 1 ? 0 : index] === true;
}
