import type { CatalogFunction } from '../../catalog/lookup.ts';
import { quoteName } from '../../catalog/names.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { didYouMean } from '../../errors/suggestions.ts';
import type { FunctionDefinition } from '../../functions/definition.ts';
import { findFunction, publicFunctionNames } from '../../functions/registry.ts';
import { asBuiltin } from '../../functions/udf/index.ts';
import { unavailableFunction } from '../../functions/unavailable.ts';
import type * as ast from '../../parser/ast/index.ts';
import { nameParts } from '../names/object-name.ts';
import type { Scope } from '../names/scope.ts';

export type Routine = CatalogFunction | BuiltinRoutine;

export interface BuiltinRoutine {
  readonly kind: 'builtin';
  /** The name or alias that was written, in lower case. */
  readonly name: string;
  readonly definition: FunctionDefinition;
}

const SYSTEM_SCHEMAS = ['pg_catalog', 'information_schema'];

export function calledName(call: ast.Call, scope: Scope): readonly string[] {
  return call.dynamicName ? nameParts(call.dynamicName, scope) : call.name;
}

/** A temporary function hides a built-in one, which hides one in a database. */
export function findRoutine(call: ast.Call, scope: Scope): Routine | undefined {
  const { catalog } = scope.query.context;
  const written = calledName(call, scope);
  if (call.builtin) return findBuiltin(written[0]);
  const system =
    written.length === 2 && SYSTEM_SCHEMAS.includes(written[0]) ? findBuiltin(written.join('.')) : undefined;
  if (system !== undefined) return system;
  const parts = withoutCatalogSchema(written);
  const builtin = parts.length === 1 ? findBuiltin(parts[0].toLowerCase()) : undefined;
  const isPublic = builtin?.definition.summary !== undefined;
  return asRoutine(catalog.findTemporaryFunction(parts)) ?? (isPublic ? builtin : catalog.findFunction(parts));
}

/** A name that pg_catalog does not have is looked up as if it had no schema. */
export function withoutCatalogSchema(parts: readonly string[]): readonly string[] {
  return parts.length === 2 && parts[0] === 'pg_catalog' ? parts.slice(1) : parts;
}

export function isGenerator(routine: Routine | undefined): routine is BuiltinRoutine {
  return routine?.kind === 'builtin' && routine.definition.kind === 'generator';
}

export function unresolvedRoutine(call: ast.Call, scope: Scope): SqlError {
  const parts = withoutCatalogSchema(calledName(call, scope));
  const unavailable = unavailableFunction(parts.join('.').toLowerCase());
  if (unavailable !== undefined) return unavailable;
  const hint = didYouMean(parts.join('.'), publicFunctionNames());
  return new SqlError('UNRESOLVED_ROUTINE', `There is no function named ${quoteName(parts)}.`, { hint });
}

function asRoutine(found: CatalogFunction | undefined): Routine | undefined {
  if (found?.kind !== 'udf' || found.definition.form === 'scalar' || found.definition.form === 'batch') return found;
  return { kind: 'builtin', name: found.definition.name, definition: asBuiltin(found.definition) };
}

function findBuiltin(name: string): BuiltinRoutine | undefined {
  const definition = findFunction(name);
  // One that has no way to a result type is a step that only the engine writes into plans.
  const isCallable = (definition?.returns ?? definition?.bind ?? definition?.rewrite) !== undefined;
  return definition && isCallable ? { kind: 'builtin', name, definition } : undefined;
}
