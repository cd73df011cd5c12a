import { dataTypeMismatch } from '../../functions/binding/errors.ts';
import type { BindContext } from '../../functions/definition.ts';
import { labelOf } from '../../functions/text/expression-label.ts';
import { parseVariantPath } from '../../functions/variant/path.ts';
import { literal } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import { STRING } from '../../types/data-type.ts';
import { typeSql } from '../../types/type-names.ts';
import { callBuiltin } from './builtin.ts';

/** `v:a.b[0]` is `variant_get(v, '$.a.b[0]')`. */
export function bindVariantPath(operand: Expression, path: string, context: BindContext): Expression {
  if (operand.type.kind !== 'variant') {
    const sentence = `The operator : reads a path from a VARIANT, not from ${typeSql(operand.type)}.`;
    throw dataTypeMismatch('UNEXPECTED_INPUT_TYPE', sentence);
  }
  const call = callBuiltin('variant_get', [operand, literal(fromRoot(path), STRING)], context);
  const name = variantPathName(path);
  return name === undefined ? call : { ...call, label: `${labelOf(call)} AS ${name}` };
}

/** A column is named after the last key of its path. */
export function variantPathName(path: string): string | undefined {
  return parseVariantPath(fromRoot(path)).findLast((step) => typeof step === 'string');
}

function fromRoot(path: string): string {
  return path.startsWith('[') ? `$${path}` : `$.${path}`;
}
