import type { BoundParameters } from '../../analyzer/context.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { valueReader } from '../../functions/cast/from-untyped.ts';
import { castImplementation } from '../../functions/cast/index.ts';
import { literal } from '../../plan/build.ts';
import type { Literal } from '../../plan/expression.ts';
import { decimalType, MAX_DECIMAL_PRECISION, STRING } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import { absExact } from '../../types/exact.ts';
import { parseDecimal } from '../../types/number-text.ts';
import type { StatementParameter } from '../session-api.ts';
import type { Execution } from './execution.ts';

export function bindParameters(
  parameters: readonly StatementParameter[],
  execution: Execution,
): BoundParameters | undefined {
  if (parameters.length === 0) return undefined;
  const env = execution.environment();
  const positional: Literal[] = [];
  const named = new Map<string, Literal>();
  for (const parameter of parameters) {
    const value = literalOf(parameter, env);
    if (parameter.name === undefined) positional.push(value);
    else named.set(parameter.name, value);
  }
  return { kind: 'bound', positional, named };
}

function literalOf(parameter: StatementParameter, env: Environment): Literal {
  const { type } = parameter;
  const given = 'value' in parameter ? parameter.value : parameter.text;
  if (type.kind === 'string' && typeof given === 'string') return literal(valueReader(type, env)(given), type);
  if ('value' in parameter) return literal(parameter.value, type);
  if (type.kind === 'decimal') return decimalLiteral(parameter.text);
  return literal(castImplementation(STRING, type, 'ansi', env)(parameter.text as never), type);
}

function decimalLiteral(text: string): Literal {
  const parsed = parseDecimal(text.trim());
  if (parsed === undefined)
    throw new SqlError('CAST_INVALID_INPUT', `The parameter '${text}' is not a decimal number.`);
  const precision = Math.max(String(absExact(parsed.unscaled)).length, parsed.scale);
  if (precision > MAX_DECIMAL_PRECISION) {
    throw new SqlError('DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION', `The parameter ${text} has more than 38 digits.`);
  }
  return literal(parsed.unscaled, decimalType(precision, parsed.scale));
}
