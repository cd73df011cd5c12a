import { SqlError } from '../../errors/sql-error.ts';
import type { CastMode } from '../../plan/expression.ts';
import type { DataType } from '../../types/data-type.ts';
import { typeSql } from '../../types/type-names.ts';
import type { Value } from '../../types/value.ts';

/** Converts one value, which is never NULL. */
export type Converter = (value: never) => Value;

const CAST_HINT = 'Use `try_cast` to get NULL for such values.';

/** What a cast does with a value that it cannot convert: it raises in ANSI mode, and else gives NULL. */
export function onFailure<T>(mode: CastMode, errorFor: (value: T) => SqlError): (value: T) => null {
  if (mode !== 'ansi') return () => null;
  return (value) => {
    throw errorFor(value);
  };
}

export function invalidInput(text: string, to: DataType): SqlError {
  return new SqlError('CAST_INVALID_INPUT', `The string '${text}' is not a valid ${typeSql(to)}.`, { hint: CAST_HINT });
}

export function castOverflow(text: string, to: DataType): SqlError {
  return new SqlError('CAST_OVERFLOW', `${text} is outside the range of ${typeSql(to)}.`, { hint: CAST_HINT });
}

export function decimalOutOfRange(text: string, to: DataType): SqlError {
  return new SqlError('NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION', `${text} has too many digits for ${typeSql(to)}.`);
}
