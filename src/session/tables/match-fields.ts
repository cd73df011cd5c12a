import { findByName, quoteName, sameName } from '../../catalog/names.ts';
import { notImplemented, SqlError } from '../../errors/sql-error.ts';
import { structField } from '../../functions/access/extract.ts';
import { bindFunction } from '../../functions/binding/bind-function.ts';
import type { BindContext } from '../../functions/definition.ts';
import { ifThenElse, literal } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import { childTypes, type DataType, STRING } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';

/**
 * Puts the fields of a struct in the order in which the target type has their names, for INSERT BY NAME.
 * With `fallback`, a value of the target type, the fields that the struct lacks come from there.
 */
export function matchFieldsByName(
  value: Expression,
  target: DataType,
  context: BindContext,
  fallback?: Expression,
): Expression {
  const { env } = context;
  const source = value.type;
  if (linesUp(source, target, env)) return value;
  if (source.kind !== 'struct' || target.kind !== 'struct') {
    throw notImplemented('INSERT BY NAME of structs in arrays or maps whose fields differ in name or order');
  }
  const args = target.fields.flatMap(({ name, type }, position) => {
    const kept = fallback && structField(fallback, position, env);
    const ordinal = source.fields.findIndex((field) => sameName(field.name, name, env));
    if (ordinal < 0 && kept) return [literal(name, STRING), kept];
    if (ordinal < 0)
      throw incompatibleData('CANNOT_FIND_DATA', `The query has no value for the field ${quoteName([name])}.`);
    return [literal(name, STRING), matchFieldsByName(structField(value, ordinal, env), type, context, kept)];
  });
  const extra = source.fields.filter(({ name }) => findByName(target.fields, name, env) === undefined);
  if (extra.length > 0 || source.fields.length > target.fields.length) {
    throw incompatibleData(
      'EXTRA_STRUCT_FIELDS',
      `The table has no field for ${extra.map(({ name }) => name).join(', ')}.`,
    );
  }
  const matched = bindFunction('named_struct', { args }, context);
  return ifThenElse(bindFunction('isnotnull', { args: [value] }, context), matched, literal(null, matched.type));
}

export function incompatibleData(subclass: string, sentence: string): SqlError {
  return new SqlError(`INCOMPATIBLE_DATA_FOR_TABLE.${subclass}`, sentence);
}

/** Types of different kinds have no names to match: store assignment judges them. */
function linesUp(from: DataType, to: DataType, env: Environment): boolean {
  if (from.kind !== to.kind) return true;
  const [sources, targets] = [childTypes(from), childTypes(to)];
  if (sources.length !== targets.length) return false;
  if (from.kind === 'struct' && to.kind === 'struct') {
    if (from.fields.some(({ name }, at) => !sameName(name, to.fields[at].name, env))) return false;
  }
  return sources.every((source, at) => linesUp(source, targets[at], env));
}
