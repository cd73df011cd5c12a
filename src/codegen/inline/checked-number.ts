import { layoutOf } from '../../columns/column.ts';
import type { DataType } from '../../types/data-type.ts';
import { MARK_WIDENED } from '../column-access.ts';
import type { Emitter } from '../emitter.ts';
import { anyNull, both, type Code, choose, isNarrow, not, type ValueOperand, valueOperand } from '../operand.ts';

/** The most digits that every double holds exactly. */
export const SAFE_DIGITS = 15;

const LARGEST: Partial<Record<DataType['kind'], number>> = { tinyint: 127, smallint: 32767, int: 2147483647 };

export interface CheckedNumber {
  readonly type: DataType;
  readonly operands: readonly ValueOperand[];
  /** Right wherever the operands are numbers, `isValid` holds and the result is in range. */
  readonly fast: Code;
  readonly isValid?: Code;
  /** A call of the full implementation. It widens, wraps, raises the error or gives NULL. */
  readonly slow: Code;
  readonly mayGiveNull: boolean;
}

function inRange(value: Code, type: DataType): Code {
  const isSmallDecimal = type.kind === 'decimal' && type.precision <= SAFE_DIGITS;
  const largest = isSmallDecimal ? 10 ** type.precision - 1 : (LARGEST[type.kind] ?? 'MAX_SAFE');
  return `(Math.abs(${value}) <= ${largest})`;
}

/** Computes in doubles, and leaves every rare case to the implementation. */
export function checkedNumber(out: Emitter, number: CheckedNumber): ValueOperand {
  const { type, operands, fast, slow, mayGiveNull } = number;
  const hasNull = anyNull(operands);
  const isNull = mayGiveNull ? out.variable('isNull', hasNull) : hasNull;
  const canTry = out.define('isPlain', both(...operands.map(isNarrow), number.isValid ?? 'true'));
  const value = out.variable('value', choose(canTry, fast, '0'));
  const succeeded = layoutOf(type) === 'float64' ? canTry : both(canTry, inRange(value, type));
  out.when(both(not(succeeded), not(hasNull)), () => {
    out.line(`${value} = ${slow};`);
    if (mayGiveNull) out.lineIf(`${value} === null`, `{ ${isNull} = true; ${value} = 0; }`);
    out.line(MARK_WIDENED);
  });
  return valueOperand(type, value, isNull);
}
