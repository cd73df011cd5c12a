import type { Pivot, Relation, Unpivot } from '../../ast/index.ts';
import type { Cursor } from '../cursor.ts';
import { acceptAlias, parseAliased } from '../expressions/aliases.ts';
import { parseColumn } from '../expressions/references.ts';
import { parseIdentifier, parseIdentifierList } from '../names.ts';
import { acceptTableAlias } from './relations.ts';

/** PIVOT or UNPIVOT, if one comes next. */
export function acceptPivot(cursor: Cursor, input: Relation): Relation | undefined {
  if (cursor.at('PIVOT')) return parsePivot(cursor, input);
  if (!cursor.at('UNPIVOT')) return undefined;
  const unpivot = parseUnpivot(cursor, input);
  return acceptTableAlias(cursor, unpivot, unpivot.position) ?? unpivot;
}

function parsePivot(cursor: Cursor, input: Relation): Pivot {
  const { position } = cursor;
  cursor.expect('PIVOT', '(');
  const aggregates = cursor.list(parseAliased);
  cursor.expect('FOR');
  const columns = cursor.at('(') ? cursor.parenthesizedList(parseColumn) : [parseColumn(cursor)];
  cursor.expect('IN');
  const values = cursor.parenthesizedList(parseAliased);
  cursor.expect(')');
  return { kind: 'pivot', position, input, aggregates, columns, values };
}

function parseUnpivot(cursor: Cursor, input: Relation): Unpivot {
  const position = cursor.next().start;
  const includeNulls = cursor.accept('INCLUDE', 'NULLS');
  if (!includeNulls) cursor.accept('EXCLUDE', 'NULLS');
  cursor.expect('(');
  const isMultiple = cursor.at('(');
  const valueColumns = isMultiple ? parseIdentifierList(cursor) : [parseIdentifier(cursor)];
  cursor.expect('FOR');
  const nameColumn = parseIdentifier(cursor);
  cursor.expect('IN');
  const groups = cursor.parenthesizedList(() => ({
    columns: isMultiple ? cursor.parenthesizedList(parseColumn) : [parseColumn(cursor)],
    alias: acceptAlias(cursor),
  }));
  cursor.expect(')');
  return { kind: 'unpivot', position, input, includeNulls, valueColumns, nameColumn, groups };
}
