import { layoutOf } from '../../columns/column.ts';
import type { Call } from '../../plan/expression.ts';
import { isHashable } from '../../planner/hashable-key.ts';
import { BOOLEAN } from '../../types/data-type.ts';
import { comparator } from '../../types/ordering.ts';
import { asBytes, asValue, hasBytes } from '../column-access.ts';
import type { Emitter } from '../emitter.ts';
import { compileArguments } from '../expressions/calls.ts';
import { anyNull, type BytesOperand, both, type Code, choose, not, type Operand, valueOperand } from '../operand.ts';
import { rememberedByCode } from './dictionary.ts';
import type { InlineForms } from './inline-form.ts';

type Operator = '=' | '<' | '<=' | '>' | '>=';

export const comparisonForms: InlineForms = {
  '=': compare,
  '<': compare,
  '<=': compare,
  '>': compare,
  '>=': compare,
  '<=>': nullSafeEqual,
  not: ({ args }, out) => {
    const { value, isNull } = asValue(out, out.compile(args[0]));
    return valueOperand(BOOLEAN, out.define('value', not(value)), isNull);
  },
  isnull: ({ args }, out) => valueOperand(BOOLEAN, out.compile(args[0]).isNull),
  isnotnull: ({ args }, out) => valueOperand(BOOLEAN, out.define('value', not(out.compile(args[0]).isNull))),
};

function compare(call: Call, out: Emitter): Operand {
  const [left, right] = compileArguments(out, call.args);
  const isNull = anyNull([left, right]);
  const holds = (): Code => comparisonCode(out, call.name as Operator, left, right);
  if (call.args[1].kind === 'literal' && left.form === 'bytes' && isNull === left.isNull)
    return rememberedByCode(out, left, holds);
  const isNumber = layoutOf(left.type) !== 'bytes' && isHashable(left.type);
  return valueOperand(BOOLEAN, out.define('holds', isNumber ? holds() : both(not(isNull), holds())), isNull);
}

function nullSafeEqual({ args }: Call, out: Emitter): Operand {
  const [left, right] = args.map((arg) => out.compile(arg));
  const equal = choose(anyNull([left, right]), both(left.isNull, right.isNull), comparisonCode(out, '=', left, right));
  return valueOperand(BOOLEAN, out.define('holds', equal));
}

/** Compares two operands of one type. Only for numbers may it be evaluated where one is NULL. */
export function comparisonCode(out: Emitter, operator: Operator, left: Operand, right: Operand): Code {
  const { type } = left;
  const symbol = operator === '=' ? '===' : operator;
  const layout = layoutOf(type);
  if (layout === 'bytes' && isHashable(type) && hasBytes(left) && hasBytes(right)) {
    const ranges = `${rangeCode(asBytes(out, left))}, ${rangeCode(asBytes(out, right))}`;
    return operator === '=' ? `equalBytes(${ranges})` : `(compareBytes(${ranges}) ${symbol} 0)`;
  }
  const [a, b] = [asValue(out, left).value, asValue(out, right).value];
  if (layout === 'float64') return floatingComparison(operator, a, b);
  if (isHashable(type) && (layout !== 'bytes' || operator === '=')) return `(${a} ${symbol} ${b})`;
  return `(${out.constant('compare', comparator(type))}(${a}, ${b}) ${symbol} 0)`;
}

export function rangeCode({ source, start, end }: BytesOperand): Code {
  return `${source}, ${start}, ${end}`;
}

/** In Spark, NaN equals itself and is above every number. */
export function floatingComparison(operator: Operator, a: Code, b: Code): Code {
  switch (operator) {
    case '=':
      return `(${a} === ${b} || (${a} !== ${a} && ${b} !== ${b}))`;
    case '<':
      return `(${a} < ${b} || (${b} !== ${b} && ${a} === ${a}))`;
    case '<=':
      return `(${a} <= ${b} || ${b} !== ${b})`;
    case '>':
      return floatingComparison('<', b, a);
    case '>=':
      return floatingComparison('<=', b, a);
  }
}
