import type { Expression } from '../../plan/expression.ts';
import { BIGINT, CALENDAR_INTERVAL, DOUBLE, isNumeric } from '../../types/data-type.ts';
import { castModeOf } from '../coercion/cast-to.ts';
import { decimalResultType } from '../coercion/decimal-types.ts';
import { coerceArithmetic } from '../coercion/operands.ts';
import { rewriteDatetimeArithmetic } from '../datetime/arithmetic.ts';
import { type Binding, type CallSite, type ScalarFunction, scalar } from '../definition.ts';
import type { Expected } from '../parameters.ts';
import { type ArithmeticOperator, numericOperation } from './numeric-operations.ts';

type Description = Pick<ScalarFunction, 'aliases' | 'summary' | 'example' | 'label'>;

const ADDABLE: Expected = ['numeric', 'dayTimeInterval', 'yearMonthInterval', CALENDAR_INTERVAL];

const OPERAND_TYPES: Readonly<Record<ArithmeticOperator, Expected>> = {
  '+': ADDABLE,
  '-': ADDABLE,
  '*': 'numeric',
  '/': [DOUBLE, 'decimal'],
  '%': 'numeric',
  pmod: 'numeric',
  div: [BIGINT, 'decimal', 'yearMonthInterval', 'dayTimeInterval'],
};

export function infixLabel(symbol: string): (args: readonly string[]) => string {
  return ([left, right]) => `(${left} ${symbol} ${right})`;
}

function bindOperands(operator: ArithmeticOperator, { args, env }: CallSite): Required<Pick<Binding, 'type' | 'args'>> {
  const operands = coerceArithmetic(operator, [args[0], args[1]], OPERAND_TYPES[operator], env);
  const [{ type: left }, { type: right }] = operands;
  if (operator === 'div') return { type: BIGINT, args: operands };
  if (left.kind !== 'decimal' || right.kind !== 'decimal') return { type: left, args: operands };
  return { type: decimalResultType(operator === 'pmod' ? '%' : operator, left, right, env), args: operands };
}

function rewriteDatetime(operator: ArithmeticOperator, call: CallSite): Expression | undefined {
  if (operator === '%' || operator === 'pmod' || hasOnlyNumbers(call)) return undefined;
  return rewriteDatetimeArithmetic(operator, call);
}

function hasOnlyNumbers({ args }: CallSite): boolean {
  return args.every(({ type }) => isNumeric(type));
}

function arithmetic(operator: ArithmeticOperator, description: Description): ScalarFunction {
  return scalar({
    name: operator,
    parameters: { left: 'any', right: 'any' },
    label: (args, _call, result) => result.label ?? infixLabel(operator)(args),
    ...description,
    rewrite: (call) => rewriteDatetime(operator, call),
    bind: (call) => bindOperands(operator, call),
    prepare: ({ argTypes, type, env }) => numericOperation(operator, argTypes, type, castModeOf(env)),
  });
}

/** On numbers only the operator's own faults give NULL. On other types, faults in the arguments do too. */
function tryArithmetic(name: string, operator: ArithmeticOperator, description: Description): ScalarFunction {
  return scalar({
    name,
    parameters: { left: 'any', right: 'any' },
    ...description,
    neverFails: true,
    rewrite: (call) => {
      if (hasOnlyNumbers(call)) return undefined;
      const input = rewriteDatetime(operator, call) ?? call.call(name, ...bindOperands(operator, call).args);
      return { kind: 'try', input, type: input.type };
    },
    bind: (call) => bindOperands(operator, call),
    prepare: ({ argTypes, type }) => numericOperation(operator, argTypes, type, 'try'),
  });
}

export const ARITHMETIC_FUNCTIONS: readonly ScalarFunction[] = [
  arithmetic('+', {
    summary: 'Adds two numbers or intervals, or moves a date or a time forward.',
    example: ['SELECT 40 + 2.5', '42.5'],
  }),
  arithmetic('-', {
    summary: 'Subtracts the right side from the left: numbers, intervals, dates or times.',
    example: ['SELECT 50 - 8', '42'],
  }),
  arithmetic('*', { summary: 'Multiplies a number or an interval by a number.', example: ['SELECT 6 * 7', '42'] }),
  arithmetic('/', {
    summary: 'Divides a number or an interval by a number. Whole numbers divide as doubles.',
    example: ['SELECT 9 / 4', '2.25'],
  }),
  arithmetic('%', {
    aliases: ['mod'],
    summary: 'The remainder of a division, with the sign of the dividend.',
    example: ['SELECT -17 % 5', '-2'],
    label: (args, { name }) => (name === 'mod' ? `mod(${args.join(', ')})` : infixLabel('%')(args)),
  }),
  arithmetic('pmod', {
    summary: 'The remainder of a division, never negative for a positive divisor.',
    example: ['SELECT pmod(-17, 5)', '3'],
    label: undefined,
  }),
  arithmetic('div', {
    summary: 'Divides and drops the fraction, giving a BIGINT.',
    example: ['SELECT 17 div 5', '3'],
  }),
  tryArithmetic('try_add', '+', {
    summary: 'Adds as `+` does, but gives NULL on overflow.',
    example: ['SELECT try_add(100Y, 100Y)', 'NULL'],
  }),
  tryArithmetic('try_subtract', '-', {
    summary: 'Subtracts as `-` does, but gives NULL on overflow.',
    example: ['SELECT try_subtract(-100Y, 100Y)', 'NULL'],
  }),
  tryArithmetic('try_multiply', '*', {
    summary: 'Multiplies as `*` does, but gives NULL on overflow.',
    example: ['SELECT try_multiply(100000, 100000)', 'NULL'],
  }),
  tryArithmetic('try_divide', '/', {
    summary: 'Divides as `/` does, but gives NULL on overflow or for a divisor of zero.',
    example: ['SELECT try_divide(9, 4), try_divide(9, 0)', '2.25\tNULL'],
  }),
  tryArithmetic('try_mod', '%', {
    summary: 'The remainder as `%` gives it, or NULL for a divisor of zero.',
    example: ['SELECT try_mod(9, 4), try_mod(9, 0)', '1\tNULL'],
  }),
];
