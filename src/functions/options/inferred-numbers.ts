import {
  type DataType,
  type DecimalType,
  DOUBLE,
  decimalType,
  isNumeric,
  MAX_DECIMAL_PRECISION,
} from '../../types/data-type.ts';
import { digitCount, parseDecimal } from '../../types/number-text.ts';

/** The decimal type that the text spells, unless it is too wide or has a negative scale. */
export function decimalTypeOfText(text: string): DecimalType | undefined {
  const parsed = text === text.trim() ? parseDecimal(text) : undefined;
  if (parsed === undefined || parsed.scale < 0) return undefined;
  const precision = Math.max(digitCount(parsed.unscaled), parsed.scale);
  return precision <= MAX_DECIMAL_PRECISION ? decimalType(precision, parsed.scale) : undefined;
}

/** What schema inference makes of a column that has held two different types, if both are numbers. */
export function widerNumber(left: DataType, right: DataType): DataType | undefined {
  if (!isNumeric(left) || !isNumeric(right)) return undefined;
  if (left.kind === 'double' || right.kind === 'double') return DOUBLE;
  if (left.kind !== 'decimal' && right.kind !== 'decimal') return left.kind === 'bigint' ? left : right;
  const decimals = [asDecimal(left), asDecimal(right)];
  const scale = Math.max(...decimals.map((type) => type.scale));
  const precision = scale + Math.max(...decimals.map((type) => type.precision - type.scale));
  return precision > MAX_DECIMAL_PRECISION ? DOUBLE : decimalType(precision, scale);
}

function asDecimal(type: DataType): DecimalType {
  return type.kind === 'decimal' ? type : decimalType(type.kind === 'int' ? 10 : 20, 0);
}
