import type { Call } from '../../plan/expression.ts';
import { type DataType, isFloating, isIntegral, isNumeric } from '../../types/data-type.ts';
import { asValue } from '../column-access.ts';
import type { Emitter } from '../emitter.ts';
import { compileArguments, implementationCall } from '../expressions/calls.ts';
import { anyNull, both, type Code, type Operand, type ValueOperand, valueOperand } from '../operand.ts';
import { checkedNumber, SAFE_DIGITS } from './checked-number.ts';
import type { InlineForms } from './inline-form.ts';

// `+ 0` turns a product's or quotient's -0 into 0: integers have no negative zero.

export const arithmeticForms: InlineForms = {
  '+': additive,
  '-': additive,
  '*': multiply,
  '/': (call, out) =>
    call.type.kind === 'double' ? dividing(call, out, isFloating, (a, b) => `${a} / ${b}`) : undefined,
  div: (call, out) => dividing(call, out, isIntegral, (a, b) => `Math.trunc(${a} / ${b}) + 0`),
  '%': (call, out) => dividing(call, out, isIntegral, (a, b) => remainder(call.type, a, b)),
};

/** JavaScript's `%` is quick on 32-bit integers, and slow on doubles. */
function remainder(type: DataType, dividend: Code, divisor: Code): Code {
  if (type.kind !== 'bigint') return `${dividend} % ${divisor} | 0`;
  return `${dividend} - Math.trunc(${dividend} / ${divisor}) * ${divisor}`;
}

function additive(call: Call, out: Emitter): Operand | undefined {
  if (!isNumeric(call.type)) return undefined;
  if (isFloating(call.type)) return floating(call, out);
  const shifts = call.args.map((arg) => scaleOf(call.type) - scaleOf(arg.type));
  if (shifts.some((shift) => shift < 0 || shift > SAFE_DIGITS)) return undefined;
  const operands = numberOperands(call, out);
  const terms = operands.map(({ value }, index) => (shifts[index] === 0 ? value : `${value} * 1e${shifts[index]}`));
  const exactTerms = terms.filter((_, index) => shifts[index] > 0).map((term) => `(Math.abs(${term}) <= MAX_SAFE)`);
  return checked(call, out, operands, terms.join(` ${call.name} `), both(...exactTerms));
}

function multiply(call: Call, out: Emitter): Operand | undefined {
  if (!isNumeric(call.type)) return undefined;
  if (isFloating(call.type)) return floating(call, out);
  if (scaleOf(call.type) !== scaleOf(call.args[0].type) + scaleOf(call.args[1].type)) return undefined;
  const operands = numberOperands(call, out);
  return checked(call, out, operands, `${operands[0].value} * ${operands[1].value} + 0`);
}

function dividing(
  call: Call,
  out: Emitter,
  suits: (type: DataType) => boolean,
  fast: (dividend: Code, divisor: Code) => Code,
): Operand | undefined {
  if (!call.args.every((arg) => suits(arg.type))) return undefined;
  const operands = numberOperands(call, out);
  const [dividend, divisor] = operands.map((operand) => operand.value);
  const slow = implementationCall(out, call, [dividend, divisor]);
  const isValid = `(${divisor} !== 0)`;
  return checkedNumber(out, {
    type: call.type,
    operands,
    fast: fast(dividend, divisor),
    isValid,
    slow,
    mayGiveNull: true,
  });
}

function floating(call: Call, out: Emitter): Operand {
  const operands = numberOperands(call, out);
  const result = operands.map((operand) => operand.value).join(` ${call.name} `);
  const value = out.define('value', call.type.kind === 'float' ? `Math.fround(${result})` : result);
  return valueOperand(call.type, value, anyNull(operands));
}

function checked(call: Call, out: Emitter, operands: ValueOperand[], fast: Code, isValid?: Code): Operand {
  const { type, env } = call;
  const slow = implementationCall(
    out,
    call,
    operands.map((operand) => operand.value),
  );
  const mayGiveNull = type.kind === 'decimal' && !env.ansi;
  return checkedNumber(out, {
    type,
    operands,
    fast,
    isValid,
    slow,
    mayGiveNull,
  });
}

function numberOperands(call: Call, out: Emitter): ValueOperand[] {
  return compileArguments(out, call.args).map((operand) => asValue(out, operand));
}

export function scaleOf(type: DataType): number {
  return type.kind === 'decimal' ? type.scale : 0;
}
