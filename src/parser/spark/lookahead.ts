// Spark reserves no keyword by default: `SELECT 1 limit` names a column. These tests tell a keyword from a name by the
// tokens that follow it.
import type { Cursor } from './cursor.ts';
import { endsStatement, isName } from './tokens/token.ts';

const PREFIX_SYMBOLS = new Set(['(', '-', '+', '~', '!', '*', ':']);
const WORDS_AFTER_OPERAND = new Set(['FROM', 'AS', 'IS', 'IN', 'AND', 'OR', 'BETWEEN', 'LIKE']);
const SET_OPERATORS = new Set(['UNION', 'EXCEPT', 'MINUS', 'INTERSECT']);
const CLAUSES_WITH_BY = new Set(['GROUP', 'ORDER', 'SORT', 'CLUSTER', 'DISTRIBUTE']);
const CLAUSES_WITH_OPERAND = new Set(['SELECT', 'WHERE', 'HAVING', 'LIMIT', 'OFFSET', 'FOR', ...SET_OPERATORS]);

const SECOND_WORDS: Readonly<Record<string, readonly string[]>> = {
  GROUPING: ['SETS'],
  INSERT: ['INTO', 'OVERWRITE'],
  LATERAL: ['VIEW'],
  PIVOT: ['('],
  TABLESAMPLE: ['('],
  UNPIVOT: ['(', 'INCLUDE', 'EXCLUDE'],
  WITH: ['ROLLUP', 'CUBE'],
};

export function mayStartOperand(cursor: Cursor, ahead: number): boolean {
  const { kind, key } = cursor.peek(ahead);
  return kind === 'symbol' ? PREFIX_SYMBOLS.has(key) : kind !== 'end';
}

/** Stricter than `mayStartOperand`: not where the tokens read better as what follows one, as in `FROM t` or `IS NULL`. */
export function startsOperand(cursor: Cursor, ahead: number): boolean {
  if (!WORDS_AFTER_OPERAND.has(cursor.peek(ahead).key)) return mayStartOperand(cursor, ahead);
  return !mayStartOperand(cursor, ahead + 1) || WORDS_AFTER_OPERAND.has(cursor.peek(ahead + 1).key);
}

/** Whether a word opens a clause, and so is not an alias of what came before it. */
export function startsClause(cursor: Cursor, ahead = 0): boolean {
  const { key } = cursor.peek(ahead);
  const second = cursor.peek(ahead + 1);
  if (key === 'FROM')
    return second.key === '(' || (isName(second) && !(second.key === 'FROM' && startsClause(cursor, ahead + 1)));
  if (key === 'WINDOW') return isName(second) && cursor.peek(ahead + 2).key === 'AS';
  if (key === 'DO') return cursor.context.inScript && mayStartOperand(cursor, ahead + 1);
  if (CLAUSES_WITH_BY.has(key)) return second.key === 'BY';
  if (CLAUSES_WITH_OPERAND.has(key)) return second.key === '/*+' || startsOperand(cursor, ahead + 1);
  return SECOND_WORDS[key]?.includes(second.key) ?? false;
}

/** Tells `((SELECT 1) UNION …)` from `((SELECT 1) + 1)` and from `((SELECT 1) t JOIN …)`. */
export function startsQuery(cursor: Cursor, ahead = 0): boolean {
  let first = ahead;
  while (cursor.peek(first).key === '(') first++;
  if (!isQueryKeyword(cursor, first)) return false;
  for (let opening = first - 1; opening >= ahead; opening--) {
    if (!mayFollowQuery(cursor, cursor.pastParentheses(opening))) return false;
  }
  return true;
}

function isQueryKeyword(cursor: Cursor, first: number): boolean {
  switch (cursor.peek(first).key) {
    case 'SELECT':
      return cursor.peek(first + 1).key === '/*+' || mayStartOperand(cursor, first + 1);
    case 'VALUES':
    case 'FROM':
      return startsOperand(cursor, first + 1) && cursor.peek(first + 1).key !== '*';
    case 'WITH':
      return isName(cursor.peek(first + 1)) && mayStartOperand(cursor, first + 2);
    case 'TABLE':
      return isName(cursor.peek(first + 1)) && startsOperand(cursor, first + 1);
    default:
      return false;
  }
}

export function startsSubquery(cursor: Cursor, ahead = 0): boolean {
  return cursor.peek(ahead).key === '(' && startsQuery(cursor, ahead + 1);
}

function mayFollowQuery(cursor: Cursor, ahead: number): boolean {
  const token = cursor.peek(ahead);
  if (endsStatement(token) || token.key === ')' || token.key === '|>' || SET_OPERATORS.has(token.key)) return true;
  return startsClause(cursor, ahead) && !['PIVOT', 'UNPIVOT', 'TABLESAMPLE'].includes(token.key);
}
