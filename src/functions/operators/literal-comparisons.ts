import { allOf, literal } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import { BIGINT, BOOLEAN, isIntegral, isNumeric } from '../../types/data-type.ts';
import { type Exact, fitsInt64, powerOfTen } from '../../types/exact.ts';
import { dropDigits } from '../../types/rounding.ts';
import { evaluateOnce } from '../binding/evaluate-once.ts';
import type { CallSite } from '../definition.ts';
import { labelOf } from '../text/expression-label.ts';

/** `count > 2.5` becomes `count > 2`, so that a whole number needs no cast to DECIMAL. */
export function compareWithDecimalLiteral(operator: string, call: CallSite): Expression | undefined {
  if (operator === '=' || operator === '<=>') return undefined;
  const place = call.args.findIndex(({ type }) => type.kind === 'decimal');
  const bound = call.args[place];
  if (bound?.kind !== 'literal' || bound.type.kind !== 'decimal' || bound.value === null) return undefined;
  if (!isIntegral(call.args[1 - place].type)) return undefined;
  const isLowerBound = operator.startsWith('>') === (place === 1);
  const isStrict = !operator.endsWith('=');
  const whole = dropDigits(bound.value as Exact, bound.type.scale, isLowerBound === isStrict ? 'floor' : 'ceiling');
  if (fitsInt64(whole)) return call.call(operator, ...call.args.with(place, literal(whole, BIGINT)));
  const holds = isLowerBound === whole < 0;
  return { ...literal(holds, BOOLEAN), label: String(holds) };
}

/** Without ANSI mode, `flag = 1` means `flag` and `flag = 0` means `NOT flag`. */
export function compareWithTruthLiteral(operator: string, call: CallSite): Expression | undefined {
  if (call.env.ansi || (operator !== '=' && operator !== '<=>')) return undefined;
  const flag = call.args.find(({ type }) => type.kind === 'boolean');
  const number = call.args.find(({ type }) => isNumeric(type));
  if (flag === undefined || number?.kind !== 'literal') return undefined;
  const one = number.type.kind === 'decimal' ? powerOfTen(number.type.scale) : 1;
  if (number.value !== 0 && number.value !== one) return undefined;
  const test = (value: Expression): Expression => (number.value === 0 ? call.call('not', value) : value);
  const nullSafeTest = (value: Expression): Expression => allOf([call.call('isnotnull', value), test(value)]);
  if (operator === '=') return { ...test(flag), label: labelOf(test(flag)) };
  return { ...evaluateOnce(flag, call, nullSafeTest), label: labelOf(nullSafeTest(flag)) };
}
