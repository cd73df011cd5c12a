import { literal } from '../../plan/build.ts';
import type { Expression, Literal } from '../../plan/expression.ts';
import { type DataType, STRING } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import { readNumeric } from '../../types/postgres/value-input.ts';
import { valueReader } from '../cast/from-untyped.ts';

/** A quoted literal of the Postgres dialect, which takes its type from its context. */
export function isUntypedLiteral(expression: Expression): expression is Literal & { readonly value: string } {
  return expression.kind === 'literal' && expression.type.postgres === 'unknown' && expression.value !== null;
}

/** Also NULL, and a parameter whose type is still to be inferred. */
export function isUntyped(expression: Expression): boolean {
  return expression.type.kind === 'void' || isUntypedLiteral(expression);
}

/** An untyped literal as a value beside one of the type. Beside a decimal it keeps its own digits. */
export function typedLike(text: string, type: DataType, env: Environment): Literal {
  if (type.kind === 'string') return literal(text, { ...STRING, postgres: type.postgres });
  if (type.kind !== 'decimal') return literal(valueReader(type, env)(text), type);
  const number = readNumeric(text);
  return literal(number.value, number.type);
}

/** Gives the untyped literals among operands the type that `meet` finds for the others. */
export function withContextTypes(
  operands: readonly Expression[],
  env: Environment,
  meet: (types: readonly DataType[]) => DataType | undefined = ([type]) => type,
): readonly Expression[] {
  if (!operands.some(isUntypedLiteral)) return operands;
  const known = operands.filter((operand) => !isUntyped(operand)).map(({ type }) => type);
  const type = (known.length > 0 && meet(known)) || STRING;
  return operands.map((operand) => (isUntypedLiteral(operand) ? typedLike(operand.value, type, env) : operand));
}
