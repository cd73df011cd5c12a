import type { ErrorClass } from '../../../errors/error-classes.ts';
import type { SqlError } from '../../../errors/sql-error.ts';
import type { ColumnDefinition, Expression, Sourced } from '../../ast/index.ts';
import { parseStringAfter } from '../constants.ts';
import type { Cursor } from '../cursor.ts';
import { parseType } from '../data-types.ts';
import { parseExpression } from '../expressions/expression.ts';
import { acceptNot } from '../expressions/predicates.ts';
import { parseIdentifier } from '../names.ts';
import { type ClauseReaders, parseUnorderedClauses } from './phrases.ts';

export type ColumnOptions = Pick<ColumnDefinition, 'notNull' | 'comment' | 'default'>;

export const COLUMN_OPTIONS: ClauseReaders<ColumnOptions> = {
  notNull: acceptNotNull,
  comment: (cursor) => parseStringAfter(cursor, 'COMMENT'),
  default: acceptDefault,
};

const DUPLICATE_OPTION: ErrorClass = 'CREATE_TABLE_COLUMN_DESCRIPTOR_DUPLICATE';

export function parseColumnDefinition(cursor: Cursor): ColumnDefinition {
  const { position } = cursor;
  const name = parseIdentifier(cursor);
  const type = parseType(cursor);
  return { position, name, type, notNull: false, ...parseUnorderedClauses(cursor, COLUMN_OPTIONS, DUPLICATE_OPTION) };
}

export function acceptDefault(cursor: Cursor): Sourced<Expression> | undefined {
  return cursor.accept('DEFAULT') ? cursor.sourced(parseExpression) : undefined;
}

export function atConstraint(cursor: Cursor): boolean {
  if (cursor.at('PRIMARY', 'KEY') || cursor.at('FOREIGN', 'KEY') || cursor.at('CHECK', '(')) return true;
  return cursor.at('UNIQUE', '(') || (cursor.at('CONSTRAINT') && ![',', ')'].includes(cursor.peek(2).key));
}

/** A constraint that follows a column's type. */
export function atColumnConstraint(cursor: Cursor): boolean {
  return atConstraint(cursor) || cursor.atAny('UNIQUE', 'REFERENCES');
}

export function unsupportedConstraint(cursor: Cursor): SqlError {
  const sentence =
    'The only constraints are those that ALTER TABLE … ADD CONSTRAINT name CHECK (…) gives a Delta table.';
  return cursor.error('UNSUPPORTED_FEATURE.TABLE_OPERATION', sentence);
}

function acceptNotNull(cursor: Cursor): true | undefined {
  if (cursor.peek(1).key !== 'NULL' || !acceptNot(cursor)) return undefined;
  cursor.next();
  return true;
}
