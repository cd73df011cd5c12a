import type * as pg from 'libpg-query';
import { notImplemented } from '../../../errors/sql-error.ts';
import type * as ast from '../../ast/index.ts';
import { fieldsOf, itemsOf, listOf, namesOf, required } from '../parse-tree.ts';
import { translateType } from '../type-names.ts';
import type { StatementSource } from './statement.ts';

/** Postgres has no such word here: it puts a temporary function in `pg_temp`. We take either. */
export const TEMPORARY_FUNCTION = /^(\s*(?:create\s+(?:or\s+replace\s+)?|drop\s+))(temp(?:orary)?)\s+function\b/i;

/** The last three only advise Postgres's planner. */
const KNOWN_OPTIONS = ['as', 'language', 'volatility', 'strict', 'parallel', 'cost', 'leakproof'];

export function translateCreateFunction(
  node: pg.CreateFunctionStmt,
  source: StatementSource,
): ast.CreateJavaScriptFunction {
  const options = new Map(listOf(node.options, 'DefElem').map(({ defname = '', arg }) => [defname, arg]));
  const word = (name: string): string | undefined => fieldsOf(options.get(name), 'String')?.sval?.toLowerCase();
  if (node.is_procedure) throw notImplemented('procedures');
  if (word('language') !== 'javascript') {
    throw notImplemented("Postgres's CREATE FUNCTION in a language other than javascript");
  }
  const unknown = [...options.keys()].find((name) => !KNOWN_OPTIONS.includes(name));
  if (unknown !== undefined) throw notImplemented(`the option ${unknown.toUpperCase()} of a function`);
  if (node.returnType?.setof) throw notImplemented('RETURNS TABLE for a JavaScript function');
  const strictness = fieldsOf(options.get('strict'), 'Boolean');
  return {
    kind: 'createFunction',
    ...functionName(node.funcname, source),
    replace: node.replace ?? false,
    ifNotExists: false,
    parameters: listOf(node.parameters, 'FunctionParameter').map((parameter, index) =>
      translateParameter(parameter, index, source.position),
    ),
    returns: node.returnType && { kind: 'scalar', type: translateType(node.returnType) },
    deterministic: word('volatility') !== 'volatile',
    onNullInput: strictness && (strictness.boolval ? 'returnsNull' : 'called'),
    source: namesOf(itemsOf(options.get('as')))[0],
  };
}

/** A name has one function, so the argument types are not needed to find it. */
export function translateDropFunction(node: pg.DropStmt, source: StatementSource): ast.DropFunction {
  const [{ objname }] = listOf(node.objects, 'ObjectWithArgs');
  return { kind: 'dropFunction', ...functionName(objname, source), ifExists: node.missing_ok ?? false };
}

function functionName(
  nodes: readonly pg.Node[] | undefined,
  { position, outline }: StatementSource,
): Pick<ast.DropFunction, 'position' | 'name' | 'temporary'> {
  const written = namesOf(nodes);
  const isInTemporarySchema = written.length === 2 && written[0] === 'pg_temp';
  return {
    position,
    name: { kind: 'name', position, parts: isInTemporarySchema ? written.slice(1) : written },
    temporary: isInTemporarySchema || TEMPORARY_FUNCTION.test(outline),
  };
}

function translateParameter(node: pg.FunctionParameter, index: number, position: number): ast.ColumnDefinition {
  if (node.defexpr || (node.mode !== 'FUNC_PARAM_DEFAULT' && node.mode !== 'FUNC_PARAM_IN')) {
    throw notImplemented('defaults, OUT and VARIADIC for the parameters of a JavaScript function');
  }
  return { position, name: node.name ?? `$${index + 1}`, type: translateType(required(node.argType)), notNull: false };
}
