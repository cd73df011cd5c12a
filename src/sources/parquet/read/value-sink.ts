import type { Column } from '../../../columns/column.ts';
import type { Address } from '../kernels/kernels.ts';
import type { Span } from '../kernels/workspace.ts';

/** Collects one batch of a leaf's values, nulls left out, and makes a column of them. Counts are never 0. */
export interface ValueSink {
  /** Takes the chunk's dictionary, which is PLAIN. It may be empty. */
  setDictionary(plain: Span, count: number): void;
  /** The dictionary's entries as rows, unless there are none. */
  dictionaryColumn(): Column | undefined;
  /** Returns where the next value starts. */
  addPlain(plain: Span, count: number): Address;
  /** The codes are valid 32-bit indexes into the dictionary. */
  addCodes(codes: Address, count: number): void;
  /** Moves the values to the rows that `nulls`, an array in the workspace, leaves for them, and starts a new batch. */
  takeColumn(length: number, nulls: Uint8Array | null): Column;
}
