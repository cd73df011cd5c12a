import type { Expression } from '../../plan/expression.ts';
import { isAnsiInterval } from '../../types/data-type.ts';
import { castTo } from '../coercion/cast-to.ts';
import type { CallSite } from '../definition.ts';
import { labelOf } from '../text/expression-label.ts';
import { rewriteDifference, rewriteSum } from './arithmetic/sums.ts';
import { isInterval } from './intervals/operators.ts';

export type ArithmeticOperator = '+' | '-' | '*' | '/' | 'div' | 'negative' | 'positive' | 'abs';

/**
 * Turns an operator on dates, times or intervals into a call of the function that does the work, with the label that
 * Spark gives it. Gives nothing where the operands are not ours, or where no meaning fits them.
 */
export function rewriteDatetimeArithmetic(operator: ArithmeticOperator, call: CallSite): Expression | undefined {
  const [left, right] = call.args;
  switch (operator) {
    case '+':
      return rewriteSum(left, right, call);
    case '-':
      return rewriteDifference(left, right, call);
    case '*':
      if (isInterval(left.type)) return call.call('multiply_interval', left, right);
      return isInterval(right.type) ? call.call('multiply_interval', right, left) : undefined;
    case '/':
      return isInterval(left.type) ? call.call('divide_interval', left, right) : undefined;
    case 'div':
      return rewriteQuotient(call);
    case 'negative':
      return isInterval(left.type) ? call.call('negate_interval', left) : undefined;
    case 'positive':
      return isInterval(left.type) ? { ...left, label: `(+ ${labelOf(left)})` } : undefined;
    case 'abs':
      return isAnsiInterval(left.type) ? call.call('abs_interval', left) : undefined;
  }
}

function rewriteQuotient(call: CallSite): Expression | undefined {
  const interval = call.args.find(({ type }) => isAnsiInterval(type))?.type;
  if (!interval || !call.args.every(({ type }) => type.kind === interval.kind || type.kind === 'void'))
    return undefined;
  const operands = call.args.map((arg) => (arg.type.kind === 'void' ? castTo(arg, interval, call.env) : arg));
  return call.call('interval_quotient', ...operands);
}
