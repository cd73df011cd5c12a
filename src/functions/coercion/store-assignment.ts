import { SqlError } from '../../errors/sql-error.ts';
import type { Expression } from '../../plan/expression.ts';
import { childTypes, type DataType, isAnsiInterval, isIntegral, isNumeric } from '../../types/data-type.ts';
import { booleanSetting, choiceSetting, type Environment } from '../../types/environment.ts';
import { isJsonText } from '../../types/postgres/named-types.ts';
import { quoteIdentifier, typeSql } from '../../types/type-names.ts';
import { canCast, canStoreAssign, canUpCast, isNested } from './cast-rules.ts';
import { castTo, hasLengths, withoutLengths } from './cast-to.ts';

/** Converts a value for a column of the declared type, as spark.sql.storeAssignmentPolicy says. */
export function storeAssign(expression: Expression, type: DataType, env: Environment, columnName: string): Expression {
  const policy = choiceSetting(env, 'spark.sql.storeAssignmentPolicy', 'ANSI');
  const target = withoutLengths(type);
  const name = fromPostgresType(expression.type, target) ?? fromSparkType(expression.type, target, policy, columnName);
  const value: Expression = name
    ? { kind: 'call', name, args: [expression], env, options: { columnName }, type: target }
    : castTo(expression, target, env, policy === 'LEGACY' ? 'legacy' : 'ansi');
  if (!hasLengths(type) || booleanSetting(env, 'spark.sql.legacy.charVarcharAsString', false)) return value;
  return { kind: 'call', name: 'fit_lengths', args: [value], env, options: { declared: type }, type: target };
}

/** The function that stores a value of the Postgres type in which the column's own values reach a client. */
function fromPostgresType(from: DataType, to: DataType): string | undefined {
  if (from.postgres === 'interval' && isAnsiInterval(to)) return 'store_interval';
  return (isJsonText(from) || from.postgres === 'unknown') && travelsAsJson(to) ? 'store_json' : undefined;
}

export function travelsAsJson(type: DataType): boolean {
  if (type.kind === 'array') return type.element.kind === 'array' || travelsAsJson(type.element);
  return isNested(type) || type.kind === 'variant';
}

/** Checks the assignment, and names the function that it needs where a cast will not do. */
function fromSparkType(from: DataType, to: DataType, policy: string, columnName: string): string | undefined {
  checkAssignable(from, to, policy, columnName);
  const mayOverflow = isNumeric(from) && (isIntegral(to) || to.kind === 'decimal') && !canUpCast(from, to);
  return policy === 'ANSI' && mayOverflow ? 'store_number' : undefined;
}

function checkAssignable(from: DataType, to: DataType, policy: string, columnName: string): void {
  const refuse = (subclass: string): never => {
    throw new SqlError(
      `INCOMPATIBLE_DATA_FOR_TABLE.${subclass}`,
      `A value of type ${typeSql(from)} cannot be stored in ${quoteIdentifier(columnName)}, which is ${typeSql(to)}.`,
    );
  };
  if (isNested(from) && from.kind === to.kind) {
    const sources = childTypes(from);
    const targets = childTypes(to);
    if (sources.length < targets.length) refuse('STRUCT_MISSING_FIELDS');
    if (sources.length > targets.length) refuse('EXTRA_STRUCT_FIELDS');
    for (const [index, source] of sources.entries()) checkAssignable(source, targets[index], policy, columnName);
  } else if (!policyAllows(policy, from, to)) {
    refuse('CANNOT_SAFELY_CAST');
  }
}

function policyAllows(policy: string, from: DataType, to: DataType): boolean {
  if (policy === 'LEGACY') return canCast(from, to, 'legacy');
  return policy === 'STRICT' ? canUpCast(from, to) : canStoreAssign(from, to);
}
