import type { DeclareVariable, ExecuteImmediate, Expression, ObjectName, SetVariable } from '../../ast/index.ts';
import type { Cursor } from '../cursor.ts';
import { parseType, startsType } from '../data-types.ts';
import { parseAliased } from '../expressions/aliases.ts';
import { parseExpression } from '../expressions/expression.ts';
import { startsSubquery } from '../lookahead.ts';
import { parseDottedName } from '../names.ts';
import { parseObjectName } from '../object-names.ts';
import { parseQuery } from '../queries/query.ts';
import { endsStatement, isName } from '../tokens/token.ts';

export function parseDeclare(cursor: Cursor, position: number): DeclareVariable {
  const replace = cursor.accept('OR', 'REPLACE');
  if (atVariableKeyword(cursor)) cursor.next();
  const names = cursor.list(parseObjectName);
  if (cursor.at('NOT')) throw cursor.unexpected('a type or DEFAULT');
  const type = isName(cursor.peek()) && !cursor.at('DEFAULT') ? parseType(cursor) : undefined;
  const initial = cursor.acceptAny('DEFAULT', '=') ? cursor.sourced(parseExpression) : undefined;
  if (!type && !initial) {
    if (!endsStatement(cursor.peek())) throw cursor.unexpected('a type or DEFAULT');
    const errorClass = 'INVALID_SQL_SYNTAX.VARIABLE_TYPE_OR_DEFAULT_REQUIRED';
    throw cursor.error(errorClass, 'A variable needs a type or a default value.', position);
  }
  return { kind: 'declareVariable', position, names, replace, type, default: initial };
}

export function startsAssignment(cursor: Cursor, ahead: number): boolean {
  return isName(cursor.peek(cursor.peek(ahead).key === '(' ? ahead + 1 : ahead));
}

/** What follows SET VAR. */
export function parseSetVariable(cursor: Cursor, position: number): SetVariable {
  if (cursor.at('(')) {
    const names = cursor.parenthesizedList(parseVariableName);
    cursor.expect('=');
    return { kind: 'setVariable', position, names, source: { kind: 'query', query: cursor.parenthesized(parseQuery) } };
  }
  const names: ObjectName[] = [];
  const values = cursor.list(() => {
    names.push(parseVariableName(cursor));
    cursor.expect('=');
    return parseExpression(cursor);
  });
  return { kind: 'setVariable', position, names, source: { kind: 'expressions', values } };
}

export function parseExecuteImmediate(cursor: Cursor, position: number): ExecuteImmediate {
  cursor.expect('IMMEDIATE');
  const sql = parseExpression(cursor);
  const into = cursor.accept('INTO') ? cursor.list(parseVariableName) : [];
  const using = cursor.accept('USING') ? parseArguments(cursor) : [];
  const names = using.flatMap((argument) => (argument.kind === 'alias' ? [argument.name] : []));
  if (new Set(names).size < names.length) {
    throw cursor.error('EXEC_IMMEDIATE_DUPLICATE_ARGUMENT_ALIASES', 'Two arguments have the same name.', position);
  }
  return { kind: 'executeImmediate', position, sql, into, using };
}

/** In `DECLARE var INT` and `DECLARE var DEFAULT 1`, the word is the variable's name. */
function atVariableKeyword(cursor: Cursor): boolean {
  if (!cursor.atAny('VARIABLE', 'VAR') || !isName(cursor.peek(1))) return false;
  const third = cursor.peek(2);
  if (cursor.peek(1).key === 'DEFAULT') return startsType(cursor, 2) || third.key === 'DEFAULT' || third.key === '=';
  return !startsType(cursor, 1) || startsType(cursor, 2) || third.key === ',';
}

function parseVariableName(cursor: Cursor): ObjectName {
  return { kind: 'name', position: cursor.position, parts: parseDottedName(cursor) };
}

function parseArguments(cursor: Cursor): Expression[] {
  const isEnclosed = cursor.at('(') && endsStatement(cursor.peek(cursor.pastParentheses())) && !startsSubquery(cursor);
  return isEnclosed ? cursor.parenthesizedList(parseAliased) : cursor.list(parseAliased);
}
