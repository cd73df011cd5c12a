import { ifThenElse } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import { BOOLEAN, DOUBLE, FLOAT } from '../../types/data-type.ts';
import { unexpectedInputType } from '../binding/errors.ts';
import { evaluateOnce } from '../binding/evaluate-once.ts';
import { castTo } from '../coercion/cast-to.ts';
import { implicitCast } from '../coercion/implicit-cast.ts';
import { type CallSite, type ScalarFunction, scalar } from '../definition.ts';

/** Both are FLOAT where the value is and the fallback fits. Else both are DOUBLE. */
function floatingArguments(call: CallSite): Expression[] {
  const [value, fallback] = call.args;
  const staysFloat = value.type.kind === 'float' && (fallback.type.kind === 'float' || fallback.type.kind === 'void');
  if (staysFloat) return [value, castTo(fallback, FLOAT, call.env)];
  return call.args.map((arg, index) => {
    const cast = implicitCast(arg, DOUBLE, call.env);
    if (cast === undefined) throw unexpectedInputType(call, index, 'DOUBLE or FLOAT');
    return cast;
  });
}

export const NAN_FUNCTIONS: readonly ScalarFunction[] = [
  scalar({
    name: 'isnan',
    summary: 'Whether a value is NaN. False for NULL.',
    example: ['SELECT isnan(sqrt(-1)), isnan(NULL)', 'true\tfalse'],
    parameters: { value: [DOUBLE, FLOAT] },
    returns: BOOLEAN,
    acceptsNulls: true,
    neverFails: true,
    run: Number.isNaN,
  }),
  scalar({
    name: 'nanvl',
    summary: 'The value, or the fallback where the value is NaN.',
    example: ['SELECT nanvl(sqrt(-1), 0)', '0.0'],
    parameters: { value: 'any', fallback: 'any' },
    rewrite: (call) => {
      const [input, fallback] = floatingArguments(call);
      return evaluateOnce(input, call, (value) => ifThenElse(call.call('isnan', value), fallback, value));
    },
  }),
];
