import { layoutOf } from '../columns/column.ts';
import type { DataType } from '../types/data-type.ts';

/** A piece of JavaScript. It never holds a user's text. */
export type Code = string;

export const NEVER: Code = 'false';
export const ALWAYS: Code = 'true';

/** A SQL value in generated code. Each piece of code in it is cheap and free of effects, so it can be used twice. */
export type Operand = ValueOperand | BytesOperand | StoredOperand;

interface OperandBase {
  readonly type: DataType;
  readonly isNull: Code;
}

/** A JavaScript value. While it is NULL, numbers and booleans hold a placeholder, so that V8 can keep them unboxed. */
export interface ValueOperand extends OperandBase {
  readonly form: 'value';
  readonly value: Code;
  /** Known not to be a `bigint`. */
  readonly narrow?: boolean;
  /** The value itself, for a string literal: it can be encoded ahead of the loop. */
  readonly text?: string;
}

/** A string or binary that has not been decoded. The range is empty while it is NULL. */
export interface BytesOperand extends OperandBase {
  readonly form: 'bytes';
  /** A ByteSource. */
  readonly source: Code;
  readonly start: Code;
  readonly end: Code;
  /** While this equals `source`, the bytes are a column's, and stay the same throughout a call of the loop. */
  readonly columnSource?: Code;
  /** Where it came from, so that results can be remembered by dictionary code. */
  readonly origin?: { readonly column: Code; readonly entry: Code };
}

/** A nested value that is still in its column. */
export interface StoredOperand extends OperandBase {
  readonly form: 'stored';
  readonly column: Code;
  readonly row: Code;
}

export function valueOperand(type: DataType, value: Code, isNull: Code = NEVER): ValueOperand {
  return { form: 'value', type, value, isNull };
}

export function nullOperand(type: DataType): ValueOperand {
  return { ...valueOperand(type, placeholderOf(type), ALWAYS), narrow: true };
}

export function placeholderOf(type: DataType): Code {
  const layout = layoutOf(type);
  if (layout === 'boolean') return 'false';
  return layout === 'int32' || layout === 'float64' || layout === 'exact' ? '0' : 'null';
}

export function either(...conditions: Code[]): Code {
  const open = [...new Set(conditions)].filter((condition) => condition !== NEVER);
  if (open.includes(ALWAYS)) return ALWAYS;
  return open.length <= 1 ? (open[0] ?? NEVER) : `(${open.join(' || ')})`;
}

export function both(...conditions: Code[]): Code {
  const open = [...new Set(conditions)].filter((condition) => condition !== ALWAYS);
  if (open.includes(NEVER)) return NEVER;
  return open.length <= 1 ? (open[0] ?? ALWAYS) : `(${open.join(' && ')})`;
}

/** Takes a name, a call or a parenthesised condition. */
export function not(condition: Code): Code {
  if (condition === NEVER) return ALWAYS;
  return condition === ALWAYS ? NEVER : `!${condition}`;
}

export function choose(condition: Code, whenTrue: Code, whenFalse: Code): Code {
  if (condition === ALWAYS) return whenTrue;
  return condition === NEVER ? whenFalse : `(${condition} ? ${whenTrue} : ${whenFalse})`;
}

export function anyNull(operands: readonly Operand[]): Code {
  return either(...operands.map((operand) => operand.isNull));
}

/** The condition that an integer operand holds a `number`. */
export function isNarrow(operand: ValueOperand): Code {
  return operand.narrow || layoutOf(operand.type) !== 'exact' ? ALWAYS : `(typeof ${operand.value} === 'number')`;
}
