import { keyOf } from '../../catalog/catalog.ts';
import type { FunctionEntry } from '../../catalog/entries.ts';
import { foldName, fullName, qualifyName, quoteName } from '../../catalog/names.ts';
import { withEntry } from '../../catalog/session-state.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { findFunction } from '../../functions/registry.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { defineSqlFunction } from './function-definition.ts';
import { defineJavaScriptFunction } from './javascript-function.ts';
import { requireDatabase } from './targets.ts';

export async function createFunction(statement: ast.CreateFunction, context: StatementContext): Promise<void> {
  const parts = await context.partsOf(statement.name);
  if (statement.temporary) return createTemporaryFunction(statement, parts, context);
  const name = qualifyName(parts, context.session.database, context.env);
  const key = keyOf(name);
  const entry = await defineFunction(statement, fullName(name), context.catalog.functions.get(key), context);
  await context.execution.commit((catalog) => {
    requireDatabase(name.database, catalog);
    if (statement.replace || !catalog.functions.has(key)) return { changes: [{ collection: 'functions', key, entry }] };
    if (statement.ifNotExists) return undefined;
    throw functionExists(parts);
  });
}

export async function dropFunction(
  { name, temporary, ifExists }: ast.DropFunction,
  context: StatementContext,
): Promise<void> {
  const parts = await context.partsOf(name);
  if (
    !temporary &&
    parts.length === 1 &&
    (isBuiltIn(parts[0]) || context.session.functions.has(foldName(parts[0], context.env)))
  ) {
    throw new SqlError(
      'INVALID_STATEMENT',
      `${quoteName(parts)} is built in or temporary, and DROP FUNCTION takes a stored function.`,
      {
        hint: "Write DROP TEMPORARY FUNCTION, or put the database before the function's name.",
      },
    );
  }
  if (temporary) return dropTemporaryFunction(parts, ifExists, context);
  const key = keyOf(qualifyName(parts, context.session.database, context.env));
  await context.execution.commit((catalog) => {
    if (catalog.functions.has(key)) return { changes: [{ collection: 'functions', key }] };
    if (ifExists) return undefined;
    throw unresolvedFunction(parts);
  });
}

/** A function's text is read at each use, so all that is left to do is to check that it exists. */
export async function refreshFunction({ name }: ast.Refresh, context: StatementContext): Promise<void> {
  const parts = await context.partsOf(name);
  if ((await context.lookUp((lookup) => lookup.findFunction(parts))) === undefined) throw unresolvedFunction(parts);
}

export function unresolvedFunction(parts: readonly string[]): SqlError {
  return new SqlError('UNRESOLVED_ROUTINE', `There is no function named ${quoteName(parts)}.`);
}

function defineFunction(
  statement: ast.CreateFunction,
  name: readonly string[],
  replaced: FunctionEntry | undefined,
  context: StatementContext,
): Promise<FunctionEntry> {
  if ('source' in statement) return defineJavaScriptFunction(statement, name, context);
  return defineSqlFunction(statement, name, replaced, context);
}

async function createTemporaryFunction(
  statement: ast.CreateFunction,
  parts: readonly string[],
  context: StatementContext,
): Promise<void> {
  const key = temporaryName(parts, parts.length === 2 ? 'CREATE_TEMP_FUNC_WITH_DATABASE' : 'MULTI_PART_NAME', context);
  const existing = context.session.functions.get(key);
  const entry = await defineFunction(statement, [key], existing, context);
  const isOtherKind = isBuiltIn(key) || context.catalog.udfs.has(key);
  if ((existing !== undefined || isOtherKind) && !statement.replace) throw functionExists(parts);
  if (isOtherKind) {
    const sentence = `${quoteName(parts)} was not made by CREATE FUNCTION, so that cannot replace it.`;
    throw new SqlError('USER_DEFINED_FUNCTIONS.CANNOT_REPLACE_NON_SQL_UDF_WITH_SQL_UDF', sentence);
  }
  storeInSession(key, entry, context);
}

function dropTemporaryFunction(parts: readonly string[], ifExists: boolean, context: StatementContext): void {
  const key = temporaryName(parts, 'MULTI_PART_NAME', context);
  if (context.session.functions.has(key)) storeInSession(key, undefined, context);
  else if (isBuiltIn(key)) throw new SqlError('INVALID_STATEMENT', `The built-in function ${key} cannot be dropped.`);
  else if (!ifExists)
    throw new SqlError('ROUTINE_NOT_FOUND', `There is no temporary function named ${quoteName(parts)}.`);
}

function temporaryName(parts: readonly string[], subclass: string, { env }: StatementContext): string {
  if (parts.length === 1) return foldName(parts[0], env);
  const sentence = `A temporary function is in no database, so it cannot be named ${quoteName(parts)}.`;
  throw new SqlError(`INVALID_SQL_SYNTAX.${subclass}`, sentence);
}

function isBuiltIn(name: string): boolean {
  return findFunction(name.toLowerCase())?.summary !== undefined;
}

function storeInSession(key: string, entry: FunctionEntry | undefined, { execution }: StatementContext): void {
  execution.updateSession({ functions: withEntry(execution.session.functions, key, entry) });
}

function functionExists(parts: readonly string[]): SqlError {
  return new SqlError('ROUTINE_ALREADY_EXISTS', `A function named ${quoteName(parts)} exists.`, {
    hint: 'Write CREATE OR REPLACE to replace it.',
  });
}
