import type { ErrorClass } from '../../errors/error-classes.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { isFoldable } from '../../plan/references.ts';
import { BINARY } from '../../types/data-type.ts';
import type { Value } from '../../types/value.ts';
import type { Binding, CallSite } from '../definition.ts';

/** The sizes that one kind of sketch can have, as powers of two, and its errors for others. */
export interface SizeRule {
  readonly min: number;
  readonly max: number;
  readonly outOfRange: ErrorClass;
  readonly notConstant: ErrorClass;
}

export function checkSize(size: Value, { min, max, outOfRange }: SizeRule): number {
  if (typeof size === 'number' && size >= min && size <= max) return size;
  throw new SqlError(outOfRange, `The logarithm of the sketch's size must be from ${min} to ${max}, but is ${size}.`);
}

/** Binds an aggregate that gives a sketch, and whose second argument is the logarithm of its size. */
export function bindSized({ name, args: [input, size], evaluate }: CallSite, rule: SizeRule): Binding<number> {
  if (!isFoldable(size)) throw new SqlError(rule.notConstant, `The size given to \`${name}\` must be a constant.`);
  return { type: BINARY, args: [input], options: checkSize(evaluate(size), rule) };
}
