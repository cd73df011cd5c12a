import { SqlError } from '../../errors/sql-error.ts';
import type { Expression } from '../../plan/expression.ts';
import { type Parameter, type Parameters, toParameter } from '../parameters.ts';
import { wrongArgumentCount } from './errors.ts';

export interface NamedParameter extends Parameter {
  readonly name: string;
}

export interface Argument {
  readonly parameter: NamedParameter;
  readonly value: Expression;
  /** False for a default. */
  readonly written: boolean;
}

export function listParameters(parameters: Parameters): NamedParameter[] {
  return Object.entries(parameters).map(([name, spec]) => ({ ...toParameter(spec), name }));
}

export function checkArgumentCount(name: string, parameters: readonly Parameter[], count: number): void {
  const least = parameters.reduce(
    (sum, { optional, repeatsAtLeast }) => sum + (repeatsAtLeast ?? (optional ? 0 : 1)),
    0,
  );
  const most = parameters.some(({ repeatsAtLeast }) => repeatsAtLeast !== undefined) ? Infinity : parameters.length;
  if (count >= least && count <= most) return;
  if (most === Infinity) throw wrongArgumentCount(name, `at least ${least}`, count);
  throw wrongArgumentCount(name, least === most ? String(least) : `${least} to ${most}`, count);
}

/** Pairs arguments with parameters by position, and fills in defaults. The count has been checked. */
export function arrangeByPosition(parameters: readonly NamedParameter[], args: readonly Expression[]): Argument[] {
  return parameters.flatMap((parameter, index) => {
    if (parameter.repeatsAtLeast === undefined) return argumentOrDefault(parameter, args[index]);
    return args.slice(index).map((value) => ({ parameter, value, written: true }));
  });
}

/** As `arrangeByPosition`, for a call in which some arguments are written `name => value`. */
export function arrangeByName(
  functionName: string,
  parameters: readonly NamedParameter[],
  args: readonly Expression[],
  names: readonly (string | undefined)[],
): Argument[] {
  if (parameters.some(({ repeatsAtLeast }) => repeatsAtLeast !== undefined)) {
    throw new SqlError('NAMED_PARAMETERS_NOT_SUPPORTED', `\`${functionName}\` takes its arguments by position only.`);
  }
  const values = placeArguments(functionName, parameters, args, names);
  return parameters.flatMap((parameter, index) => {
    const isSkipped = parameter.fallback === undefined && index < values.length;
    if (values[index] === undefined && (!parameter.optional || isSkipped)) {
      throw new SqlError(
        'REQUIRED_PARAMETER_NOT_FOUND',
        `\`${functionName}\` needs a value for \`${parameter.name}\`.`,
      );
    }
    return argumentOrDefault(parameter, values[index]);
  });
}

function argumentOrDefault(parameter: NamedParameter, value: Expression | undefined): Argument[] {
  if (value !== undefined) return [{ parameter, value, written: true }];
  return parameter.fallback === undefined ? [] : [{ parameter, value: parameter.fallback, written: false }];
}

function placeArguments(
  functionName: string,
  parameters: readonly NamedParameter[],
  args: readonly Expression[],
  names: readonly (string | undefined)[],
): (Expression | undefined)[] {
  const positionalCount = names.findIndex((name) => name !== undefined);
  if (args.some((_, index) => index > positionalCount && names[index] === undefined)) {
    throw new SqlError(
      'UNEXPECTED_POSITIONAL_ARGUMENT',
      `In the call of \`${functionName}\`, an argument without a name follows a named one.`,
    );
  }
  const values: (Expression | undefined)[] = args.slice(0, positionalCount);
  for (let index = positionalCount; index < args.length; index++) {
    const place = placeOf(functionName, parameters, names[index] as string);
    if (values[place] !== undefined) {
      const subclass = place < positionalCount ? 'BOTH_POSITIONAL_AND_NAMED' : 'DOUBLE_NAMED_ARGUMENT_REFERENCE';
      throw new SqlError(
        `DUPLICATE_ROUTINE_PARAMETER_ASSIGNMENT.${subclass}`,
        `The call of \`${functionName}\` gives \`${names[index]}\` twice.`,
      );
    }
    values[place] = args[index];
  }
  return values;
}

function placeOf(functionName: string, parameters: readonly NamedParameter[], name: string): number {
  const place = parameters.findIndex((parameter) => parameter.name.toLowerCase() === name.toLowerCase());
  if (place >= 0) return place;
  throw new SqlError('UNRECOGNIZED_PARAMETER_NAME', `\`${functionName}\` has no parameter \`${name}\`.`, {
    hint: `Its parameters are: ${parameters.map((parameter) => parameter.name).join(', ')}.`,
  });
}
