import type { CommonTable, Relation, SetOperation, With } from '../../ast/index.ts';
import { parseInteger } from '../constants.ts';
import type { Cursor } from '../cursor.ts';
import { startsSubquery } from '../lookahead.ts';
import { parseIdentifier, parseIdentifierList } from '../names.ts';
import { parseObjectName } from '../object-names.ts';
import { parseFromClause } from './from.ts';
import { parsePipeOperator } from './pipes.ts';
import { parseValues } from './relations.ts';
import { parseResultClauses } from './result-clauses.ts';
import { parseSelect } from './select.ts';

/** A WITH clause that has yet to meet its query. */
export type WithClause = Omit<With, 'input'>;

const SET_OPERATORS: Readonly<Record<string, SetOperation['operator']>> = {
  UNION: 'union',
  EXCEPT: 'except',
  MINUS: 'except',
  INTERSECT: 'intersect',
};

export function parseQuery(cursor: Cursor): Relation {
  const clause = acceptWithClause(cursor);
  return underWith(clause, parseQueryFrom(cursor, parseQueryPrimary(cursor)));
}

/** The rest of a query whose first operand has been read. */
export function parseQueryFrom(cursor: Cursor, first: Relation): Relation {
  let query = parseSetOperations(cursor, first);
  while (cursor.accept('|>')) query = parseSetOperations(cursor, parsePipeOperator(cursor, query));
  return parseResultClauses(cursor, query);
}

export function parseQueryPrimary(cursor: Cursor): Relation {
  const { position } = cursor;
  if (cursor.at('SELECT')) return parseSelect(cursor);
  if (cursor.at('(')) return cursor.parenthesized(parseQuery);
  if (cursor.at('VALUES')) return parseValues(cursor);
  if (cursor.at('FROM')) return parseSelectsAfterFrom(cursor, parseFromClause(cursor));
  if (cursor.accept('TABLE')) return { kind: 'table', position, name: parseObjectName(cursor) };
  throw cursor.unexpected('a query');
}

/** `FROM t SELECT a SELECT b` is the union of its blocks, and `FROM t` alone is all of t. */
export function parseSelectsAfterFrom(cursor: Cursor, from: Relation): Relation {
  const inputs: Relation[] = [];
  while (cursor.at('SELECT')) inputs.push(parseResultClauses(cursor, parseSelect(cursor, from)));
  if (inputs.length <= 1) return inputs[0] ?? from;
  return { kind: 'setOperation', position: from.position, operator: 'union', all: true, inputs };
}

export function acceptSetOperator(cursor: Cursor): Omit<SetOperation, 'inputs'> | undefined {
  const { position } = cursor;
  const operator = cursor.acceptChoice(SET_OPERATORS);
  if (!operator) return undefined;
  return {
    kind: 'setOperation',
    position,
    operator,
    all: cursor.acceptChoice({ ALL: true, DISTINCT: false }) ?? false,
  };
}

export function acceptWithClause(cursor: Cursor): WithClause | undefined {
  const { position } = cursor;
  if (!cursor.accept('WITH')) return undefined;
  const recursive = !['AS', '('].includes(cursor.peek(1).key) && cursor.accept('RECURSIVE');
  const tables = cursor.list(() => parseCommonTable(cursor, recursive));
  const names = new Set<string>();
  for (const table of tables) {
    const name = table.name.toLowerCase();
    if (names.has(name))
      throw cursor.error('DUPLICATED_CTE_NAMES', `WITH defines ${table.name} twice.`, table.position);
    names.add(name);
  }
  return { kind: 'with', position, recursive, tables };
}

export function underWith(clause: WithClause | undefined, input: Relation): Relation {
  return clause ? { ...clause, input } : input;
}

function parseCommonTable(cursor: Cursor, recursive: boolean): CommonTable {
  const { position } = cursor;
  const name = parseIdentifier(cursor);
  const columns = cursor.at('(') && !startsSubquery(cursor) ? parseIdentifierList(cursor) : undefined;
  const maxDepth = cursor.accept('MAX', 'RECURSION', 'LEVEL') ? parseInteger(cursor) : undefined;
  if (maxDepth !== undefined && !recursive) throw cursor.invalid('MAX RECURSION LEVEL needs WITH RECURSIVE.', position);
  cursor.accept('AS');
  return { position, name, columns, maxDepth, query: cursor.parenthesized(parseQuery) };
}

function parseSetOperations(cursor: Cursor, first: Relation): Relation {
  let result = first;
  let inputs: Relation[] = [];
  let previous: Omit<SetOperation, 'inputs'> | undefined;
  for (let operation = acceptSetOperator(cursor); operation; operation = acceptSetOperator(cursor)) {
    const primary = parseQueryPrimary(cursor);
    const bindsTightest = operation.operator === 'intersect' || cursor.settings.equalSetPrecedence;
    const right = bindsTightest ? primary : parseIntersections(cursor, primary);
    if (operation.operator === 'union' && previous?.operator === 'union' && previous.all === operation.all) {
      inputs.push(right);
    } else {
      inputs = [result, right];
      result = { ...operation, inputs };
    }
    previous = operation;
  }
  return result;
}

function parseIntersections(cursor: Cursor, first: Relation): Relation {
  let result = first;
  for (;;) {
    const operation = cursor.at('INTERSECT') && acceptSetOperator(cursor);
    if (!operation) return result;
    result = { ...operation, inputs: [result, parseQueryPrimary(cursor)] };
  }
}
