import type { FieldParser } from '../../../functions/csv/text/field-parser.ts';
import type { DataType } from '../../../types/data-type.ts';
import { decodeUtf8 } from '../../../types/utf8.ts';
import type { Value } from '../../../types/value.ts';
import { ignoringBlanks, type Spelling } from './spellings.ts';

const KEPT_VALUES = 100;

/** A spelling with the narrowest of its types that holds the values so far. */
export interface Reading {
  readonly spelling: Spelling;
  readonly type: DataType;
  readonly parse: FieldParser;
  readonly wider: Reading | undefined;
}

export interface Cell {
  readonly text: string;
  /** From 1, below the header. */
  readonly row: number;
}

export function narrowestReading(spelling: Spelling, rank = 0): Reading {
  const type = spelling.types[rank];
  const wider = rank + 1 < spelling.types.length ? narrowestReading(spelling, rank + 1) : undefined;
  return { spelling, type, parse: ignoringBlanks(spelling.parser(type)), wider };
}

/** What the values of one column have shown about it. */
export class ColumnEvidence {
  /** Those that fit every value. */
  readonly readings: Reading[];
  readonly firstValues: string[] = [];
  /** The first value that means different things in two spellings. */
  disputed: Cell | undefined;
  /** The value that ruled out the last spelling. */
  misfit: Cell | undefined;

  constructor(readings: readonly Reading[]) {
    this.readings = [...readings];
  }

  /** The value is not blank. */
  observe(bytes: Uint8Array, start: number, end: number, row: number): void {
    const { readings, firstValues } = this;
    if (firstValues.length < KEPT_VALUES) firstValues.push(cellAt(bytes, start, end, row).text);
    let agreed: Value | undefined;
    for (let index = readings.length - 1; index >= 0; index--) {
      const value = this.widenToRead(index, bytes, start, end);
      if (value === undefined) {
        readings.splice(index, 1);
        if (readings.length === 0) this.misfit = cellAt(bytes, start, end, row);
      } else if (agreed === undefined) agreed = value;
      else if (!Object.is(agreed, value)) this.disputed ??= cellAt(bytes, start, end, row);
    }
  }

  private widenToRead(index: number, bytes: Uint8Array, start: number, end: number): Value | undefined {
    for (let reading: Reading | undefined = this.readings[index]; reading; reading = reading.wider) {
      const value = reading.parse(bytes, start, end);
      this.readings[index] = reading;
      if (value !== undefined) return value;
    }
    return undefined;
  }
}

function cellAt(bytes: Uint8Array, start: number, end: number, row: number): Cell {
  return { text: decodeUtf8(bytes, start, end).trim(), row };
}
