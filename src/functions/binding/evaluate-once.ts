import { reference } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import type { BindContext } from '../definition.ts';

/** Builds an expression that mentions `value` several times, yet evaluates it once. */
export function evaluateOnce(
  value: Expression,
  { ids }: BindContext,
  build: (value: Expression) => Expression,
): Expression {
  if (value.kind === 'column' || value.kind === 'literal' || value.kind === 'parameter') return build(value);
  const variable = ids.attribute('value', value.type);
  const body = build(reference(variable));
  return { kind: 'let', variable, value, body, type: body.type };
}
