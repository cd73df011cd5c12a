import { literal } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import { isFoldable } from '../../plan/references.ts';
import { describeExpected, implicitCast, isAccepted } from '../coercion/implicit-cast.ts';
import type { BindContext } from '../definition.ts';
import type { Expected } from '../parameters.ts';
import { labelOf } from '../text/expression-label.ts';
import type { Argument } from './arrange-arguments.ts';
import { dataTypeMismatch, unexpectedInputType } from './errors.ts';

/** Casts each argument as its parameter asks, and folds those that must be constant. */
export function coerceArguments(name: string, args: readonly Argument[], context: BindContext): Expression[] {
  const values = args.map(({ value }, index) => {
    const { parameter } = args[index];
    const expected = parameter.expected as Expected;
    const mayCast = !parameter.strict || value.type.kind === 'void' || isAccepted(value.type, expected);
    const cast = mayCast ? implicitCast(value, expected, context.env) : undefined;
    if (cast !== undefined) return cast;
    throw unexpectedInputType({ name, args: args.map((arg) => arg.value) }, index, describeExpected(expected));
  });
  return values.map((value, index) => {
    const { parameter } = args[index];
    return parameter.constant ? foldArgument(name, parameter.name, value, context) : value;
  });
}

/** The argument as a literal that still prints as it was written. */
export function foldArgument(name: string, parameter: string, value: Expression, context: BindContext): Expression {
  if (value.kind === 'literal') return value;
  if (isFoldable(value)) return { ...literal(context.evaluate(value), value.type), label: labelOf(value) };
  throw dataTypeMismatch(
    'NON_FOLDABLE_INPUT',
    `The argument \`${parameter}\` of \`${name}\` must be a constant, but it is ${labelOf(value)}.`,
  );
}
