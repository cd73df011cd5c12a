import { type DataType, isIntegral } from '../../types/data-type.ts';
import { microsOfDay } from '../../types/datetime/micros.ts';
import { type Exact, fitsPrecision, rescale } from '../../types/exact.ts';
import { typeSql } from '../../types/type-names.ts';
import { encodeUtf8 } from '../../types/utf8.ts';
import type { Value } from '../../types/value.ts';
import { DamagedData, expectData } from '../read-errors.ts';

/** Is never given NULL. */
export type Conversion = (value: Value) => Value;

const OUT_OF_RANGE = "a value is out of range for the column's type";
const INTEGER_LIMITS: Partial<Record<DataType['kind'], number>> = {
  tinyint: 2 ** 7,
  smallint: 2 ** 15,
  int: 2 ** 31,
  bigint: 2 ** 63,
};

/** Pairs of a stored and a declared type whose values have the same form. */
const SAME_VALUES = new Set([
  'int date',
  'int yearMonthInterval',
  'date int',
  'bigint dayTimeInterval',
  'bigint timestamp_ntz',
  'timestamp timestamp_ntz',
  'timestamp_ntz timestamp',
  'float double',
]);

const CONVERSIONS = new Map<string, Conversion>([
  ['string binary', (value) => encodeUtf8(value as string)],
  ['date timestamp_ntz', (value) => microsOfDay(value as number)],
]);

/** What makes a value in a file one of the type that its table declares. Absent where it already is one. */
export function scalarConversion(stored: DataType, declared: DataType, name: string): Conversion | undefined {
  if (declared.kind === 'decimal' && (stored.kind === 'decimal' || isIntegral(stored))) {
    const scale = stored.kind === 'decimal' ? stored.scale : 0;
    if (stored.kind === 'decimal' && scale === declared.scale && stored.precision <= declared.precision)
      return undefined;
    return (value) => {
      const unscaled = rescale(value as Exact, scale, declared.scale);
      expectData(fitsPrecision(unscaled, declared.precision), OUT_OF_RANGE);
      return unscaled;
    };
  }
  const pair = `${stored.kind} ${declared.kind}`;
  if (stored.kind === declared.kind || SAME_VALUES.has(pair)) return undefined;
  const conversion = isIntegral(stored) ? integerConversion(declared) : CONVERSIONS.get(pair);
  if (conversion) return conversion;
  throw new DamagedData(`${name} is stored as ${typeSql(stored)}, and cannot be read as ${typeSql(declared)}`);
}

function integerConversion({ kind }: DataType): Conversion | undefined {
  if (kind === 'double') return Number;
  if (kind === 'string') return String;
  const limit = INTEGER_LIMITS[kind];
  if (limit === undefined) return undefined;
  return (value) => {
    expectData((value as Exact) >= -limit && (value as Exact) < limit, OUT_OF_RANGE);
    return value;
  };
}
