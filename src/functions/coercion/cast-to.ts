import type { SqlError } from '../../errors/sql-error.ts';
import { literal } from '../../plan/build.ts';
import type { Cast, CastMode, Expression } from '../../plan/expression.ts';
import { containsType, type DataType, isNumeric, isTimestamp, mapLeafTypes } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import { sameType, typeSql } from '../../types/type-names.ts';
import { dataTypeMismatch } from '../binding/errors.ts';
import { specialDatetimeValue } from '../datetime/special-values.ts';
import { labelOf } from '../text/expression-label.ts';
import { canCast } from './cast-rules.ts';

export function castModeOf(env: Environment): CastMode {
  return env.ansi ? 'ansi' : 'legacy';
}

/** A cast that the user did not write. The caller knows that it is allowed. */
export function castTo(
  expression: Expression,
  type: DataType,
  env: Environment,
  mode: CastMode = castModeOf(env),
): Expression {
  const target = withoutLengths(type);
  if (sameType(expression.type, target)) return expression;
  const isUntyped =
    expression.type.kind === 'void' && (expression.kind === 'parameter' || expression.kind === 'literal');
  return isUntyped ? { ...expression, type: target } : castNode(expression, target, mode, env);
}

/** CAST or TRY_CAST as written. */
export function explicitCast(expression: Expression, type: DataType, env: Environment, isTry = false): Expression {
  const target = withoutLengths(type);
  const mode = isTry ? 'try' : castModeOf(env);
  if (!canCast(expression.type, target, mode)) throw castNotAllowed(expression.type, target, mode);
  const isUntypedParameter = expression.kind === 'parameter' && expression.type.kind === 'void';
  const input = isUntypedParameter ? castTo(expression, target, env) : expression;
  return { ...castNode(input, target, mode, env), explicit: true };
}

export function hasLengths(type: DataType): boolean {
  return containsType(type, (part) => part.kind === 'string' && part.bound !== undefined);
}

/** CHAR(n) and VARCHAR(n) as expressions see them. */
export function withoutLengths(type: DataType): DataType {
  if (!hasLengths(type)) return type;
  return mapLeafTypes(type, (leaf) =>
    leaf.kind === 'string' ? { kind: 'string', collation: leaf.collation, postgres: leaf.postgres } : leaf,
  );
}

function castNode(input: Expression, type: DataType, mode: CastMode, env: Environment): Cast {
  const mayBeSpecial = input.kind === 'literal' && (type.kind === 'date' || isTimestamp(type));
  const isText = mayBeSpecial && typeof input.value === 'string';
  const special = isText ? specialDatetimeValue(input.value, type, env) : undefined;
  const resolved = special === undefined ? input : { ...literal(special, type), label: labelOf(input) };
  return { kind: 'cast', input: resolved, type, mode, env };
}

function castNotAllowed(from: DataType, to: DataType, mode: CastMode): SqlError {
  const refusal = `${typeSql(from)} cannot be cast to ${typeSql(to)}`;
  if (mode !== 'legacy' && isNumeric(from) && to.kind === 'date') {
    return dataTypeMismatch('CAST_WITH_FUNC_SUGGESTION', `${refusal}. Use \`date_from_unix_date\`.`);
  }
  if (from.kind === 'date' && isNumeric(to)) {
    return dataTypeMismatch('CAST_WITH_FUNC_SUGGESTION', `${refusal}. Use \`unix_date\`.`);
  }
  if (mode === 'ansi' && canCast(from, to, 'legacy')) {
    return dataTypeMismatch('CAST_WITH_CONF_SUGGESTION', `${refusal} while spark.sql.ansi.enabled is true.`);
  }
  return dataTypeMismatch('CAST_WITHOUT_SUGGESTION', `${refusal}.`);
}
