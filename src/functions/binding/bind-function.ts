import { internalError, SqlError } from '../../errors/sql-error.ts';
import type { Expression, Lambda } from '../../plan/expression.ts';
import { DEFAULT_COLLATION_SETTING, withDefaultCollation } from '../../types/collations/default.ts';
import type { Environment } from '../../types/environment.ts';
import { checkDeterminate, unifyCollations } from '../coercion/collation.ts';
import type {
  BindContext,
  Binding,
  CallModifiers,
  CallSite,
  FunctionDefinition,
  UnboundLambda,
} from '../definition.ts';
import { findFunction } from '../registry.ts';
import { labelOf } from '../text/expression-label.ts';
import {
  type Argument,
  arrangeByName,
  arrangeByPosition,
  checkArgumentCount,
  listParameters,
} from './arrange-arguments.ts';
import { coerceArguments } from './coerce-arguments.ts';
import { unexpectedInputType } from './errors.ts';

export interface CallRequest {
  /** Without the lambdas. */
  readonly args: readonly Expression[];
  readonly argNames?: readonly (string | undefined)[];
  readonly lambdas?: readonly UnboundLambda[];
  readonly modifiers?: CallModifiers;
}

/** Resolves a call of a built-in function to a `call`, an `aggregate`, or whatever its definition rewrites it to. */
export function bindFunction(writtenName: string, request: CallRequest, context: BindContext): Expression {
  const name = writtenName.toLowerCase();
  const definition = findFunction(name);
  if (definition === undefined) throw new SqlError('UNRESOLVED_ROUTINE', `There is no function \`${writtenName}\`.`);
  return bindDefinition(name, definition, request, context);
}

export function bindDefinition(
  name: string,
  definition: FunctionDefinition,
  request: CallRequest,
  context: BindContext,
): Expression {
  const modifiers = request.modifiers ?? {};
  checkModifiers(name, definition, modifiers);

  const { args, lambdas } = arrange(name, definition, request, context);
  const coerced = coerceArguments(name, args, context);
  const collated = collateArguments(definition, coerced, context.env);
  const boundLambdas: Lambda[] = [];
  const call: CallSite = {
    ...contextOnly(context),
    name,
    modifiers,
    args: collated,
    lambdas: lambdas.map((lambda, index) => observed(lambda, (bound) => boundLambdas.splice(index, 1, bound))),
    call: (other, ...otherArgs) => bindNested(other, otherArgs, modifiers, context),
  };
  const result = definition.rewrite?.(call) ?? buildNode(definition, call);
  return { ...result, label: labelOfCall(definition, call, args, boundLambdas, result) };
}

function collateArguments(
  { name, collation }: FunctionDefinition,
  args: readonly Expression[],
  env: Environment,
): readonly Expression[] {
  if (collation === undefined) return args;
  const unified = unifyCollations(args, env);
  if (collation === 'compared') checkDeterminate(`\`${name}\``, unified);
  return unified;
}

function contextOnly(context: BindContext): BindContext {
  return {
    env: context.env,
    ids: context.ids,
    system: context.system,
    evaluate: (expression) => context.evaluate(expression),
    parseSchema: (text) => context.parseSchema(text),
  };
}

function bindNested(name: string, args: Expression[], outer: CallModifiers, context: BindContext): Expression {
  const isAggregate = findFunction(name)?.kind === 'aggregate';
  const modifiers = isAggregate ? { distinct: outer.distinct, filter: outer.filter } : {};
  return bindFunction(name, { args, modifiers }, context);
}

function checkModifiers(name: string, definition: FunctionDefinition, modifiers: CallModifiers): void {
  const takes: readonly string[] = ('takes' in definition && definition.takes) || [];
  const refuse = (syntax: string): never => {
    throw new SqlError('INVALID_SQL_SYNTAX.FUNCTION_WITH_UNSUPPORTED_SYNTAX', `\`${name}\` does not take ${syntax}.`);
  };
  if (modifiers.withinGroup?.length && !takes.includes('withinGroup')) refuse('WITHIN GROUP');
  if (modifiers.distinct && definition.kind !== 'aggregate') refuse('DISTINCT');
  if (modifiers.filter && definition.kind !== 'aggregate') refuse('FILTER');
  if (modifiers.ignoreNulls && !takes.includes('ignoreNulls')) refuse('IGNORE NULLS');
}

function arrange(
  name: string,
  definition: FunctionDefinition,
  { args, argNames = [], lambdas = [] }: CallRequest,
  context: BindContext,
): { args: Argument[]; lambdas: readonly UnboundLambda[] } {
  const parameters = listParameters(definition.parameters);
  const plain = parameters.filter(({ expected }) => expected !== 'lambda');
  const isHigherOrder = plain.length < parameters.length;
  if (lambdas.length > 0 && !isHigherOrder) {
    throw new SqlError('INVALID_LAMBDA_FUNCTION_CALL.NON_HIGHER_ORDER_FUNCTION', `\`${name}\` does not take a lambda.`);
  }
  if (argNames.some((argName) => argName !== undefined)) {
    return { args: arrangeByName(name, plain, args, argNames), lambdas };
  }
  checkArgumentCount(name, parameters, args.length + lambdas.length);
  if (!isHigherOrder) return { args: arrangeByPosition(plain, args), lambdas };
  checkArgumentCount(name, plain, Math.min(args.length, plain.length));
  const untyped = plain.findIndex(({ expected }, index) => expected !== 'any' && args[index]?.type.kind === 'void');
  if (untyped >= 0) throw unexpectedInputType({ name, args }, untyped, 'a collection of a known type');
  const bodies = args.slice(plain.length).map((body) => constantLambda(body, context));
  return { args: arrangeByPosition(plain, args), lambdas: [...lambdas, ...bodies] };
}

/** A plain expression may stand where a lambda belongs: `transform(a, 0)`. */
function constantLambda(body: Expression, { ids }: BindContext): UnboundLambda {
  return {
    arity: 1,
    bind: (types) => ({
      kind: 'lambda',
      parameters: types.map((type) => ids.attribute('_', type)),
      body,
      type: body.type,
    }),
  };
}

function observed(lambda: UnboundLambda, onBound: (bound: Lambda) => void): UnboundLambda {
  return {
    arity: lambda.arity,
    bind: (types) => {
      const bound = lambda.bind(types);
      onBound(bound);
      return bound;
    },
  };
}

function buildNode(definition: FunctionDefinition, call: CallSite): Expression {
  const { type, args = call.args, options, orderBy } = bindingOf(definition, call);
  const bound = { name: definition.name, args, env: call.env, options, type };
  if (definition.kind === 'aggregate') {
    return { kind: 'aggregate', ...bound, distinct: call.modifiers.distinct, filter: call.modifiers.filter, orderBy };
  }
  return { kind: 'call', ...bound, volatile: definition.kind === 'scalar' ? definition.volatile : undefined };
}

function bindingOf(definition: FunctionDefinition, call: CallSite): Binding {
  if (definition.bind !== undefined) return definition.bind(call);
  if (definition.returns === undefined) throw internalError(`\`${definition.name}\` has no result type.`);
  return { type: withDefaultCollation(definition.returns, call.env.settings[DEFAULT_COLLATION_SETTING]) };
}

function labelOfCall(
  definition: FunctionDefinition,
  call: CallSite,
  args: readonly Argument[],
  lambdas: readonly Lambda[],
  result: Expression,
): string {
  const shown = definition.label === undefined ? args : args.slice(0, args.findLastIndex((arg) => arg.written) + 1);
  const values = shown.map(({ value }, index) =>
    isStringLiteral(value) && definition.collation ? call.args[index] : value,
  );
  const texts = [...values, ...lambdas].map(labelOf);
  const { distinct, filter } = call.modifiers;
  if (distinct && texts.length > 0) texts[0] = `DISTINCT ${texts[0]}`;
  const label = definition.label?.(texts, call, result) ?? `${call.name}(${texts.join(', ')})`;
  return filter === undefined ? label : `${label} FILTER (WHERE ${labelOf(filter)})`;
}

/** Such an argument is named together with the collation that it took on. */
function isStringLiteral({ kind, type }: Expression): boolean {
  return kind === 'literal' && type.kind === 'string';
}
