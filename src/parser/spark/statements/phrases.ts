// Short phrases that many statements share.
import type { ErrorClass } from '../../../errors/error-classes.ts';
import type { ObjectName } from '../../ast/index.ts';
import type { Cursor } from '../cursor.ts';
import { parseCollationName } from '../data-types.ts';
import { acceptNot } from '../expressions/predicates.ts';
import { parseObjectName } from '../object-names.ts';
import { isName } from '../tokens/token.ts';

export function acceptIfExists(cursor: Cursor): boolean {
  return cursor.accept('IF', 'EXISTS');
}

export function acceptIfNotExists(cursor: Cursor): boolean {
  if (!cursor.at('IF') || cursor.peek(2).key !== 'EXISTS') return false;
  cursor.next();
  if (!acceptNot(cursor)) throw cursor.unexpected('NOT');
  cursor.next();
  return true;
}

export function acceptTemporary(cursor: Cursor): boolean {
  return cursor.acceptAny('TEMPORARY', 'TEMP');
}

/** Takes one of `keywords` only when a name follows, since the word may be the name itself. */
export function acceptBeforeName(cursor: Cursor, ...keywords: string[]): boolean {
  return isName(cursor.peek(1)) && cursor.acceptAny(...keywords);
}

export function acceptDatabaseKeyword(cursor: Cursor): boolean {
  return acceptBeforeName(cursor, 'DATABASE', 'SCHEMA', 'NAMESPACE');
}

/** `FROM name` or `IN name`. */
export function acceptParent(cursor: Cursor): ObjectName | undefined {
  return cursor.acceptAny('FROM', 'IN') ? parseObjectName(cursor) : undefined;
}

export function acceptDefaultCollation(cursor: Cursor): string | undefined {
  return cursor.accept('DEFAULT', 'COLLATION') ? parseCollationName(cursor) : undefined;
}

/** For each field, a reader that gives undefined when its clause does not come next. */
export type ClauseReaders<Clauses> = {
  readonly [Name in keyof Clauses]-?: (cursor: Cursor) => Clauses[Name] | undefined;
};

/** Reads clauses that may come in any order, each at most once. */
export function parseUnorderedClauses<Clauses>(
  cursor: Cursor,
  readers: ClauseReaders<Clauses>,
  duplicateClass: ErrorClass = 'DUPLICATE_CLAUSES',
): Partial<Clauses> {
  const clauses: Partial<Clauses> = {};
  const names = Object.keys(readers) as (keyof Clauses)[];
  const readClause = (name: keyof Clauses): boolean => {
    const { key, start } = cursor.peek();
    const value = readers[name](cursor);
    if (value === undefined) return false;
    if (name in clauses) throw cursor.error(duplicateClass, `The ${key} clause is given twice.`, start);
    clauses[name] = value;
    return true;
  };
  while (names.some(readClause));
  return clauses;
}
