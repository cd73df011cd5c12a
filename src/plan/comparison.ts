import type { Call, Expression, Literal } from './expression.ts';

export type ComparisonOperator = '=' | '<=>' | '<' | '<=' | '>' | '>=';

export interface Comparison extends Call {
  readonly name: ComparisonOperator;
  readonly args: readonly [Expression, Expression];
}

/** A comparison with a constant, turned so that the constant is on the right. */
export interface ConstantComparison {
  readonly operand: Expression;
  readonly operator: ComparisonOperator;
  readonly constant: Literal;
}

const MIRRORED: Readonly<Record<ComparisonOperator, ComparisonOperator>> = {
  '=': '=',
  '<=>': '<=>',
  '<': '>',
  '<=': '>=',
  '>': '<',
  '>=': '<=',
};

export function isComparison(expression: Expression): expression is Comparison {
  return expression.kind === 'call' && Object.hasOwn(MIRRORED, expression.name);
}

/** The two sides of an `=` or a `<=>`. */
export function equalitySides(expression: Expression): readonly [Expression, Expression] | undefined {
  if (!isComparison(expression)) return undefined;
  return expression.name === '=' || expression.name === '<=>' ? expression.args : undefined;
}

export function asConstantComparison(expression: Expression): ConstantComparison | undefined {
  if (!isComparison(expression)) return undefined;
  const [left, right] = expression.args;
  if (right.kind === 'literal') return { operand: left, operator: expression.name, constant: right };
  if (left.kind === 'literal') return { operand: right, operator: MIRRORED[expression.name], constant: left };
  return undefined;
}
