import { internalError } from '../errors/sql-error.ts';
import type { AggregateCall, Call } from '../plan/expression.ts';
import type { FunctionDefinition, Signature } from './definition.ts';
import { findFunction } from './registry.ts';

/** The definition behind a bound call. */
export function definitionOf<Kind extends FunctionDefinition['kind']>(
  name: string,
  kind: Kind,
): Extract<FunctionDefinition, { kind: Kind }> {
  const definition = findFunction(name);
  if (definition?.kind !== kind) throw internalError(`The plan calls ${name} as a function of the kind ${kind}.`);
  return definition as Extract<FunctionDefinition, { kind: Kind }>;
}

export function signatureOf({ args, type, env, options }: Call | AggregateCall): Signature {
  return {
    argTypes: args.map((arg) => arg.type),
    constants: args.map((arg) => (arg.kind === 'literal' ? arg.value : undefined)),
    type,
    env,
    options,
  };
}
