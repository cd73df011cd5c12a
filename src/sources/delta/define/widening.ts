import type { DataType } from '../../../types/data-type.ts';

const WIDER_KINDS: Partial<Record<DataType['kind'], readonly DataType['kind'][]>> = {
  tinyint: ['smallint', 'int', 'bigint', 'double'],
  smallint: ['int', 'bigint', 'double'],
  int: ['bigint', 'double'],
  float: ['double'],
  date: ['timestamp_ntz'],
};

/** Of the integers that Parquet stores them in. */
const INTEGER_DIGITS: Partial<Record<DataType['kind'], number>> = { tinyint: 10, smallint: 10, int: 10, bigint: 20 };

/** Whether the protocol lets a column take the new type while its files keep the old. */
export function isWidening(from: DataType, to: DataType): boolean {
  if (to.kind !== 'decimal') return WIDER_KINDS[from.kind]?.includes(to.kind) ?? false;
  const wholeDigits = to.precision - to.scale;
  if (from.kind === 'decimal') return to.scale >= from.scale && wholeDigits >= from.precision - from.scale;
  return wholeDigits >= (INTEGER_DIGITS[from.kind] ?? Number.POSITIVE_INFINITY);
}
