import type { FunctionParameter, SqlFunction } from '../../catalog/lookup.ts';
import { type Casing, sameName } from '../../catalog/names.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { didYouMean } from '../../errors/suggestions.ts';
import { wrongArgumentCount } from '../../functions/binding/errors.ts';
import type { Expression } from '../../plan/expression.ts';
import type { Arguments } from './arguments.ts';

/** Gives one value for each parameter of a SQL function: by position, by name, or from its default. */
export function assignArguments(
  routine: SqlFunction,
  { args, argNames }: Arguments,
  defaultOf: (parameter: FunctionParameter) => Expression | undefined,
  casing: Casing,
): Expression[] {
  const { parameters } = routine;
  const name = routine.name.join('.');
  const wrongCount = (): SqlError => wrongArgumentCount(name, String(parameters.length), args.length);
  const firstNamed = argNames.findIndex((argName) => argName !== undefined);
  const positionalCount = firstNamed < 0 ? args.length : firstNamed;
  if (positionalCount > parameters.length) throw wrongCount();

  const values: (Expression | undefined)[] = args.slice(0, positionalCount);
  for (let index = positionalCount; index < args.length; index++) {
    const ordinal = ordinalOf(routine, argNames[index], casing);
    if (values[ordinal] !== undefined) {
      const subclass = ordinal < positionalCount ? 'BOTH_POSITIONAL_AND_NAMED' : 'DOUBLE_NAMED_ARGUMENT_REFERENCE';
      const sentence = `The call of ${name} gives \`${argNames[index]}\` twice.`;
      throw new SqlError(`DUPLICATE_ROUTINE_PARAMETER_ASSIGNMENT.${subclass}`, sentence);
    }
    values[ordinal] = args[index];
  }
  return parameters.map((parameter, ordinal) => {
    const value = values[ordinal] ?? defaultOf(parameter);
    if (value !== undefined) return value;
    if (firstNamed < 0) throw wrongCount();
    throw new SqlError('REQUIRED_PARAMETER_NOT_FOUND', `The call of ${name} gives no value for \`${parameter.name}\`.`);
  });
}

function ordinalOf({ name, parameters }: SqlFunction, argName: string | undefined, casing: Casing): number {
  if (argName === undefined) {
    throw new SqlError('UNEXPECTED_POSITIONAL_ARGUMENT', 'An argument without a name cannot follow a named one.');
  }
  const names = parameters.map((parameter) => parameter.name);
  const ordinal = names.findIndex((candidate) => sameName(candidate, argName, casing));
  if (ordinal >= 0) return ordinal;
  const hint = didYouMean(argName, names);
  throw new SqlError('UNRECOGNIZED_PARAMETER_NAME', `${name.join('.')} has no parameter \`${argName}\`.`, { hint });
}
