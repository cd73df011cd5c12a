import type { Expression } from '../../plan/expression.ts';
import {
  BIGINT,
  type DataType,
  DOUBLE,
  isAnsiInterval,
  isFloating,
  isIntegral,
  isNumeric,
  isOrderable,
} from '../../types/data-type.ts';
import { booleanSetting, type Environment } from '../../types/environment.ts';
import { typeSql } from '../../types/type-names.ts';
import { dataTypeMismatch, notOrderable } from '../binding/errors.ts';
import type { Expected } from '../parameters.ts';
import { isAtomic, sameStructure } from './cast-rules.ts';
import { castTo } from './cast-to.ts';
import { unifyCollations } from './collation.ts';
import { ansiTypeBesideString, tightestType } from './common-type.ts';
import { decimalForOperand, widerDecimal } from './decimal-types.ts';
import { describeExpected, isAccepted, usualType } from './implicit-cast.ts';
import { withContextTypes } from './untyped.ts';

export type Operands = readonly [left: Expression, right: Expression];

/** Gives both sides of an arithmetic operator one of the `accepted` types. Two decimals keep their own digits. */
export function coerceArithmetic(operator: string, written: Operands, accepted: Expected, env: Environment): Operands {
  const promoted = env.ansi ? promoteString(written, env, ansiTypeBesideString) : stringsAsDoubles(written, env);
  const operands = widenForOperator(operator, alignWithDecimal(promoted, env), env);
  const [left, right] = operands;
  if (left.type.kind === 'decimal' && right.type.kind === 'decimal' && isAccepted(left.type, accepted)) return operands;
  const tightest = tightestType(left.type, right.type, env);
  const common = tightest?.kind === 'void' ? usualType(accepted) : tightest;
  if (common !== undefined && isAccepted(common, accepted)) return castBoth(operands, common, env);
  if (common?.kind !== 'string' && !sameStructure(left.type, right.type)) throw operandsDiffer(operator, operands);
  throw dataTypeMismatch(
    'BINARY_OP_WRONG_TYPE',
    `Each side of \`${operator}\` must be ${describeExpected(accepted)}, not ${typeSql(common ?? left.type)}.`,
  );
}

/** Gives both sides of a comparison the same type. */
export function coerceComparison(operator: string, written: Operands, env: Environment): Operands {
  const [first, second] = unifyCollations(withContextTypes(written, env), env);
  const besideString = env.ansi
    ? ansiTypeBesideString
    : (other: DataType) => legacyTypeBesideString(operator, other, env);
  const operands = alignWithDecimal(promoteString([first, second], env, besideString), env);
  const common = comparisonType(operator, operands[0].type, operands[1].type, env);
  if (common === undefined) throw operandsDiffer(operator, operands);
  if (!isOrderable(common)) throw notOrderable(operator, common);
  return castBoth(operands, common, env);
}

function comparisonType(operator: string, left: DataType, right: DataType, env: Environment): DataType | undefined {
  if (left.kind === 'decimal' && right.kind === 'decimal') return widerDecimal(left, right, env);
  if (!env.ansi && isEquality(operator)) {
    if (left.kind === 'boolean' && isNumeric(right)) return right;
    if (right.kind === 'boolean' && isNumeric(left)) return left;
  }
  return tightestType(left, right, env) ?? (sameStructure(left, right) ? left : undefined);
}

function isEquality(operator: string): boolean {
  return operator === '=' || operator === '<=>';
}

function castBoth([left, right]: Operands, type: DataType, env: Environment): Operands {
  return [castTo(left, type, env), castTo(right, type, env)];
}

function castEach(operands: Operands, env: Environment, typeOf: (operand: Expression) => DataType): Operands {
  const [left, right] = operands.map((operand) => castTo(operand, typeOf(operand), env));
  return [left, right];
}

function promoteString(
  operands: Operands,
  env: Environment,
  besideString: (other: DataType) => DataType | undefined,
): Operands {
  const others = operands.filter(({ type }) => type.kind !== 'string');
  const common = others.length === 1 ? besideString(others[0].type) : undefined;
  return common === undefined ? operands : castBoth(operands, common, env);
}

function legacyTypeBesideString(operator: string, other: DataType, env: Environment): DataType | undefined {
  if (other.kind === 'decimal' && other.scale > 0) return DOUBLE;
  const mayCompareAsText = other.kind === 'date' || (other.kind === 'timestamp' && !isEquality(operator));
  if (mayCompareAsText && booleanSetting(env, 'spark.sql.legacy.typeCoercion.datetimeToString.enabled', false)) {
    return { kind: 'string' };
  }
  return isAtomic(other) && !isAnsiInterval(other) ? other : undefined;
}

function stringsAsDoubles(operands: Operands, env: Environment): Operands {
  return castEach(operands, env, ({ type }) => (type.kind === 'string' ? DOUBLE : type));
}

/** Beside a decimal, a whole number becomes a decimal. Beside a floating-point number, a decimal becomes DOUBLE. */
function alignWithDecimal(operands: Operands, env: Environment): Operands {
  if (!operands.some(({ type }) => type.kind === 'decimal')) return operands;
  if (operands.some(({ type }) => isFloating(type))) return castBoth(operands, DOUBLE, env);
  return castEach(operands, env, (operand) =>
    isIntegral(operand.type) ? decimalForOperand(operand, env) : operand.type,
  );
}

function widenForOperator(operator: string, operands: Operands, env: Environment): Operands {
  if (operator === 'div') return castEach(operands, env, ({ type }) => (isIntegral(type) ? BIGINT : type));
  const areNumbers = operands.every(({ type }) => isNumeric(type) || type.kind === 'void');
  const dividesDoubles = operator === '/' && areNumbers && operands[0].type.kind !== 'decimal';
  return dividesDoubles ? castBoth(operands, DOUBLE, env) : operands;
}

export function operandsDiffer(operator: string, [left, right]: readonly Expression[]): Error {
  return dataTypeMismatch(
    'BINARY_OP_DIFF_TYPES',
    `\`${operator}\` cannot combine ${typeSql(left.type)} with ${typeSql(right.type)}.`,
  );
}
