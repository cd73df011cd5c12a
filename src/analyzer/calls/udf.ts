import { SqlError } from '../../errors/sql-error.ts';
import { dataTypeMismatch, wrongArgumentCount } from '../../functions/binding/errors.ts';
import { castTo, implicitCast } from '../../functions/coercion/index.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { UdfCall, UdfDefinition } from '../../plan/expression.ts';
import { typeSql } from '../../types/type-names.ts';
import type { Scope } from '../names/scope.ts';
import { bindPlainArguments } from './arguments.ts';

export function bindUdf(definition: UdfDefinition, node: ast.Call, scope: Scope): UdfCall {
  const { name, argTypes, returnType } = definition;
  const { env } = scope.query.context;
  const { args, argNames } = bindPlainArguments(node, scope);
  if (argNames.some((argName) => argName !== undefined)) {
    throw new SqlError('NAMED_PARAMETERS_NOT_SUPPORTED', `\`${name}\` takes its arguments by position.`);
  }
  if (args.length !== argTypes.length) throw wrongArgumentCount(name, String(argTypes.length), args.length);
  const coerced = args.map((arg, index) => {
    const cast = implicitCast(arg, argTypes[index], env);
    if (cast !== undefined) return castTo(cast, argTypes[index], env);
    const sentence = `Argument ${index + 1} of \`${name}\` must be ${typeSql(argTypes[index])}, not ${typeSql(arg.type)}.`;
    throw dataTypeMismatch('UNEXPECTED_INPUT_TYPE', sentence);
  });
  return { kind: 'udf', definition, args: coerced, type: returnType };
}
