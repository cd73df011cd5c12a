import { castImplementation } from '../../functions/cast/index.ts';
import type { Cast } from '../../plan/expression.ts';
import { type DataType, isIntegral } from '../../types/data-type.ts';
import { asValue, unboxed } from '../column-access.ts';
import type { Emitter } from '../emitter.ts';
import { callAt } from '../expressions/positions.ts';
import { type Code, choose, nullOperand, type Operand } from '../operand.ts';
import { scaleOf } from './arithmetic.ts';
import { checkedNumber, SAFE_DIGITS } from './checked-number.ts';

const INTEGRAL_WIDTHS: readonly DataType['kind'][] = ['tinyint', 'smallint', 'int', 'bigint'];

export function compileCast(cast: Cast, out: Emitter): Operand {
  const { input, type, mode, env } = cast;
  const from = input.type;
  const operand = out.compile(input);
  if (from.kind === 'void') return nullOperand(type);
  if (keepsValue(from, type)) return { ...operand, type, ...(isSmallIntegral(from) && { narrow: true }) };
  const source = asValue(out, operand);
  const slow = callAt(out, cast, out.constant('cast', castImplementation(from, type, mode, env)), [source.value]);
  const fast = fastNumericCast(source.value, from, type);
  if (fast === undefined) return unboxed(out, type, choose(source.isNull, 'null', slow));
  return checkedNumber(out, { type, operands: [source], fast, slow, mayGiveNull: mode !== 'ansi' });
}

function isSmallIntegral(type: DataType): boolean {
  return isIntegral(type) && type.kind !== 'bigint';
}

function keepsValue(from: DataType, to: DataType): boolean {
  if (isIntegral(from) && isIntegral(to)) return INTEGRAL_WIDTHS.indexOf(from.kind) <= INTEGRAL_WIDTHS.indexOf(to.kind);
  if (to.kind === 'double') return from.kind === 'float' || isSmallIntegral(from);
  if (from.kind === 'decimal' && to.kind === 'decimal')
    return from.scale === to.scale && from.precision <= to.precision;
  return from.kind === 'string' && to.kind === 'string' && to.bound === undefined;
}

function fastNumericCast(value: Code, from: DataType, to: DataType): Code | undefined {
  if (!isIntegral(from) && from.kind !== 'decimal') return undefined;
  const scale = scaleOf(from);
  // Both numbers are exact, so their quotient is the nearest double.
  if (to.kind === 'double' && scale <= SAFE_DIGITS) return scale === 0 ? value : `${value} / 1e${scale}`;
  if (!isIntegral(to) && to.kind !== 'decimal') return undefined;
  const shift = scaleOf(to) - scale;
  if (shift < 0 || shift > SAFE_DIGITS) return undefined;
  return shift === 0 ? value : `${value} * 1e${shift}`;
}
