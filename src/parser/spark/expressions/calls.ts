import type { Call, Expression, Relation, SortItem, TableArgument } from '../../ast/index.ts';
import type { Cursor } from '../cursor.ts';
import { mayStartOperand, startsOperand, startsSubquery } from '../lookahead.ts';
import { parseIdentifier } from '../names.ts';
import { parseObjectName } from '../object-names.ts';
import { parseQuery } from '../queries/query.ts';
import { isName } from '../tokens/token.ts';
import { parseExpression } from './expression.ts';
import { parseSortItem, parseSortItems, parseWindow } from './windows.ts';

/** Drivers call these, and need Postgres's answers. */
const DRIVER_FUNCTIONS = ['version', 'current_database'];
const MAX_NAME_PARTS = 3;
const NULL_TREATMENT_INSIDE = new Set(['first', 'last', 'any_value']);

/** The arguments and clauses after a function's name. */
export function parseCall(cursor: Cursor, name: readonly string[], position: number): Call {
  if (name.length > MAX_NAME_PARTS) {
    throw cursor.error(
      'IDENTIFIER_TOO_MANY_NAME_PARTS',
      `${name.join('.')} is too long for a function's name.`,
      position,
    );
  }
  cursor.expect('(');
  const distinct = acceptQuantifier(cursor) === 'distinct';
  const args = cursor.at(')') ? [] : cursor.list(parseArgument);
  const nulls = NULL_TREATMENT_INSIDE.has(name.join('.').toLowerCase()) ? acceptNullTreatment(cursor) : undefined;
  cursor.expect(')');
  const isAskedByDrivers = cursor.settings.favoursDrivers && DRIVER_FUNCTIONS.includes(name.join('.').toLowerCase());
  const called = isAskedByDrivers ? ['pg_catalog', name[0].toLowerCase()] : name;
  return parseCallClauses(cursor, { kind: 'call', position, name: called, args, distinct, nulls });
}

export function acceptQuantifier(cursor: Cursor): 'distinct' | 'all' | undefined {
  const isQuantifier = cursor.peek(1).key === 'FROM' ? startsOperand(cursor, 1) : mayStartOperand(cursor, 1);
  return isQuantifier ? cursor.acceptChoice({ DISTINCT: 'distinct', ALL: 'all' }) : undefined;
}

export function parseArgument(cursor: Cursor): Expression {
  const { position } = cursor;
  if (cursor.peek(1).key !== '=>') return parseArgumentValue(cursor);
  const name = parseIdentifier(cursor);
  cursor.expect('=>');
  return { kind: 'namedArgument', position, name, value: parseArgumentValue(cursor) };
}

function parseCallClauses(cursor: Cursor, call: Call): Call {
  const withinGroup = cursor.accept('WITHIN', 'GROUP') ? cursor.parenthesized(parseWithinGroup) : undefined;
  const filter = cursor.at('FILTER', '(') ? parseFilter(cursor) : undefined;
  const nulls = acceptNullTreatment(cursor) ?? call.nulls;
  const hasWindow = cursor.at('OVER') && startsOperand(cursor, 1) && cursor.accept('OVER');
  return { ...call, withinGroup, filter, nulls, over: hasWindow ? parseWindow(cursor) : undefined };
}

function parseWithinGroup(cursor: Cursor): SortItem[] {
  cursor.expect('ORDER', 'BY');
  return parseSortItems(cursor);
}

function parseFilter(cursor: Cursor): Expression {
  cursor.expect('FILTER', '(', 'WHERE');
  const condition = parseExpression(cursor);
  cursor.expect(')');
  return condition;
}

function acceptNullTreatment(cursor: Cursor): Call['nulls'] {
  if (cursor.accept('IGNORE', 'NULLS')) return 'ignore';
  return cursor.accept('RESPECT', 'NULLS') ? 'respect' : undefined;
}

function parseArgumentValue(cursor: Cursor): Expression {
  const isTable =
    cursor.at('TABLE') && (cursor.at('TABLE', '(') || (isName(cursor.peek(1)) && startsOperand(cursor, 1)));
  return isTable ? parseTableArgument(cursor) : parseExpression(cursor);
}

function parseTableArgument(cursor: Cursor): TableArgument {
  const position = cursor.next().start;
  if (!cursor.at('(')) {
    const errorClass = 'INVALID_SQL_SYNTAX.INVALID_TABLE_FUNCTION_IDENTIFIER_ARGUMENT_MISSING_PARENTHESES';
    throw cursor.error(errorClass, 'A table argument needs parentheses: TABLE(name).');
  }
  const query: Relation = startsSubquery(cursor)
    ? cursor.parenthesized(parseQuery)
    : { kind: 'table', position, name: cursor.parenthesized(parseObjectName) };
  const singlePartition = cursor.accept('WITH', 'SINGLE', 'PARTITION');
  const isPartitioned = !singlePartition && (cursor.accept('PARTITION', 'BY') || cursor.accept('DISTRIBUTE', 'BY'));
  const partitionBy = isPartitioned ? parseOneOrList(cursor, parseExpression) : [];
  const isOrdered = (singlePartition || isPartitioned) && (cursor.accept('ORDER', 'BY') || cursor.accept('SORT', 'BY'));
  const orderBy = isOrdered ? parseOneOrList(cursor, parseSortItem) : [];
  return { kind: 'tableArgument', position, query, singlePartition, partitionBy, orderBy };
}

function parseOneOrList<T>(cursor: Cursor, parseItem: (cursor: Cursor) => T): T[] {
  return cursor.at('(') ? cursor.parenthesizedList(parseItem) : [parseItem(cursor)];
}
