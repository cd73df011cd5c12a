import { SqlError } from '../../errors/sql-error.ts';
import { wrongArgumentCount } from '../../functions/binding/errors.ts';
import { implicitCast } from '../../functions/coercion/index.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { Expression } from '../../plan/expression.ts';
import type { Range } from '../../plan/logical-plan.ts';
import { isFoldable } from '../../plan/references.ts';
import { BIGINT } from '../../types/data-type.ts';
import type { Exact } from '../../types/exact.ts';
import { typeSql } from '../../types/type-names.ts';
import { bindPlainArguments } from '../calls/arguments.ts';
import type { AnalysisContext } from '../context.ts';
import { awaitsParameters } from '../expressions/parameter.ts';
import type { Scope } from '../names/scope.ts';

/** `range([start,] end [, step [, partitions]])`. The number of partitions has no effect. */
export function bindRange(call: ast.Call, scope: Scope): Range {
  const { context } = scope.query;
  const { args, argNames } = bindPlainArguments(call, scope);
  if (argNames.some((name) => name !== undefined)) {
    throw new SqlError('NAMED_PARAMETERS_NOT_SUPPORTED', '`range` takes its arguments by position.');
  }
  if (args.length < 1 || args.length > 4) throw wrongArgumentCount('range', '1 to 4', args.length);
  const values = args.map((arg) => wholeNumber(arg, context));
  const [start, end, step = 1] = values.length === 1 ? [0, values[0]] : values;
  if (step === 0) throw new SqlError('FAILED_FUNCTION_CALL', 'The step of `range` cannot be 0.');
  return { kind: 'range', attribute: { ...context.ids.attribute('id', BIGINT), notNull: true }, start, end, step };
}

function wholeNumber(arg: Expression, context: AnalysisContext): Exact {
  const cast = implicitCast(arg, BIGINT, context.env);
  if (cast === undefined)
    throw new SqlError('UNEXPECTED_INPUT_TYPE', `\`range\` takes BIGINT, not ${typeSql(arg.type)}.`);
  if (awaitsParameters(cast, context)) return 1;
  if (!isFoldable(cast)) throw new SqlError('NON_FOLDABLE_ARGUMENT', 'The arguments of `range` must be constants.');
  const value = context.evaluate(cast);
  if (value === null) throw new SqlError('UNEXPECTED_INPUT_TYPE', 'The arguments of `range` cannot be NULL.');
  return value as Exact;
}
