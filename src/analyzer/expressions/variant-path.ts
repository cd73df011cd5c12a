import { dataTypeMismatch } from '../../functions/binding/errors.ts';
import type { BindContext } from '../../functions/definition.ts';
import { literal } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import { STRING } from '../../types/data-type.ts';
import { typeSql } from '../../types/type-names.ts';
import { callBuiltin } from './builtin.ts';

/** `v:a.b[0]` is `variant_get(v, '$.a.b[0]')`. */
export function bindVariantPath(
  operand: Expression,
  steps: readonly (string | number)[],
  context: BindContext,
): Expression {
  if (operand.type.kind !== 'variant') {
    const sentence = `The operator : reads a path from a VARIANT, not from ${typeSql(operand.type)}.`;
    throw dataTypeMismatch('UNEXPECTED_INPUT_TYPE', sentence);
  }
  const path = `$${steps.map(stepText).join('')}`;
  return callBuiltin('variant_get', [operand, literal(path, STRING)], context);
}

function stepText(step: string | number): string {
  if (typeof step === 'number') return `[${step}]`;
  if (/^\w+$/.test(step)) return `.${step}`;
  return step.includes("'") ? `["${step}"]` : `['${step}']`;
}
