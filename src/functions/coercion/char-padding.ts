import { literal } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import { isFoldable } from '../../plan/references.ts';
import { containsType, type DataType, mapLeafTypes } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import type { BindContext } from '../definition.ts';

/**
 * Pads CHAR columns and the constants that they are compared with to one length, so that trailing spaces do not
 * count. Beside any other string, a CHAR column is compared as it is.
 */
export function padForComparison(operands: readonly Expression[], context: BindContext): readonly Expression[] {
  if (!operands.some((operand) => charLength(operand) !== undefined)) return operands;
  const isConstant = (operand: Expression): boolean =>
    (operand.type.kind === 'string' || operand.type.kind === 'void') && isFoldable(operand);
  if (!operands.every((operand) => charLength(operand) !== undefined || isConstant(operand))) return operands;
  const texts = operands.map((operand) => (isConstant(operand) ? (context.evaluate(operand) as string | null) : null));
  const lengths = operands.map((operand, index) => charLength(operand) ?? [...(texts[index] ?? '')].length);
  const length = lengths.reduce((longest, next) => Math.max(longest, next));
  return operands.map((operand, index) => {
    const text = texts[index];
    if (text !== null) return literal(text + ' '.repeat(length - lengths[index]), operand.type);
    const needsPadding = charLength(operand) !== undefined && lengths[index] < length;
    return needsPadding ? padChars(operand, { kind: 'string', bound: { kind: 'char', length } }, context.env) : operand;
  });
}

export function hasChars(declared: DataType): boolean {
  return containsType(declared, (type) => type.kind === 'string' && type.bound?.kind === 'char');
}

/** Fills up each string that is declared as CHAR(n). Longer ones stay as they are. */
export function padChars(value: Expression, declared: DataType, env: Environment): Expression {
  const chars = mapLeafTypes(declared, (leaf) =>
    leaf.kind === 'string' && !hasChars(leaf) ? { kind: 'string' } : leaf,
  );
  return {
    kind: 'call',
    name: 'fit_lengths',
    args: [value],
    env,
    options: { declared: chars, keepsLonger: true },
    type: value.type,
  };
}

function charLength(operand: Expression): number | undefined {
  const declared = operand.kind === 'column' ? operand.declaration?.type : undefined;
  return declared?.kind === 'string' && declared.bound?.kind === 'char' ? declared.bound.length : undefined;
}
