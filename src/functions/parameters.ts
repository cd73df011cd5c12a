import type { Literal } from '../plan/expression.ts';
import type { DataType } from '../types/data-type.ts';

/** A family of types. An argument outside it is cast to the family's usual member, where Spark would. */
export type TypeFamily =
  | 'any'
  | 'numeric'
  | 'integral'
  | 'decimal'
  | 'anyTimestamp'
  | 'time'
  | 'yearMonthInterval'
  | 'dayTimeInterval'
  | 'array'
  | 'map'
  | 'struct';

/** STRING accepts any collation. Of a list, the argument's own type wins, else the first that it casts to. */
export type Expected = DataType | TypeFamily | readonly (DataType | TypeFamily)[];

export interface Parameter {
  readonly expected: Expected | 'lambda';
  readonly optional?: boolean;
  /** Stands in for an optional argument that was left out. Without it the call simply has fewer arguments. */
  readonly fallback?: Literal;
  /** Takes all remaining arguments, at least this many. */
  readonly repeatsAtLeast?: number;
  /** Must be foldable, and reaches the definition as a literal. */
  readonly constant?: boolean;
  /** Refuses an argument of another type, where others would cast it. */
  readonly strict?: boolean;
}

/** In order, by name. The names serve named arguments and the reference. */
export type Parameters = Readonly<Record<string, Expected | Parameter>>;

export const LAMBDA: Parameter = { expected: 'lambda' };

export function toParameter(spec: Expected | Parameter): Parameter {
  return typeof spec === 'object' && 'expected' in spec ? spec : { expected: spec };
}

export function optional(spec: Expected | Parameter, fallback?: Literal): Parameter {
  return { ...toParameter(spec), optional: true, fallback };
}

export function repeated(spec: Expected | Parameter, atLeast = 0): Parameter {
  return { ...toParameter(spec), repeatsAtLeast: atLeast };
}

export function constant(spec: Expected | Parameter): Parameter {
  return { ...toParameter(spec), constant: true };
}

export function strict(spec: Expected | Parameter): Parameter {
  return { ...toParameter(spec), strict: true };
}
