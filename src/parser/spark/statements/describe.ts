import type { DescribeTable, ObjectName, Statement } from '../../ast/index.ts';
import { atString, parseString } from '../constants.ts';
import type { Cursor } from '../cursor.ts';
import { startsQuery } from '../lookahead.ts';
import { parseDottedName } from '../names.ts';
import { parseObjectName } from '../object-names.ts';
import { acceptFullSpec } from '../properties.ts';
import { parseQuery } from '../queries/query.ts';
import { endsStatement, isName } from '../tokens/token.ts';
import { acceptDescribeLog } from './delta-commands.ts';
import { acceptBeforeName, acceptDatabaseKeyword } from './phrases.ts';

export function parseDescribe(cursor: Cursor, position: number): Statement {
  if (!endsStatement(cursor.peek(1)) && cursor.accept('FUNCTION')) {
    const extended = !endsStatement(cursor.peek(1)) && cursor.accept('EXTENDED');
    return { kind: 'describeFunction', position, extended, name: parseFunctionName(cursor) };
  }
  if (acceptDatabaseKeyword(cursor)) {
    const extended = acceptBeforeName(cursor, 'EXTENDED');
    return { kind: 'describeDatabase', position, extended, name: parseObjectName(cursor) };
  }
  if (
    cursor.at('QUERY') &&
    (isName(cursor.peek(1)) || cursor.peek(1).key === '(') &&
    !cursor.at('QUERY', 'PARTITION')
  ) {
    cursor.next();
    return { kind: 'describeQuery', position, query: parseQuery(cursor) };
  }
  if (!cursor.at('TABLE') && startsQuery(cursor)) return { kind: 'describeQuery', position, query: parseQuery(cursor) };
  return acceptDescribeLog(cursor, position) ?? parseDescribeTable(cursor, position);
}

function parseFunctionName(cursor: Cursor): ObjectName {
  const { position } = cursor;
  if (atString(cursor)) return { kind: 'name', position, parts: [parseString(cursor)] };
  const isOperator = cursor.peek().kind === 'symbol' && !endsStatement(cursor.peek());
  return isOperator ? { kind: 'name', position, parts: [cursor.next().text] } : parseObjectName(cursor);
}

function parseDescribeTable(cursor: Cursor, position: number): DescribeTable {
  acceptBeforeName(cursor, 'TABLE');
  const extended = acceptBeforeName(cursor, 'EXTENDED', 'FORMATTED');
  const name = parseObjectName(cursor);
  const partition = acceptFullSpec(cursor);
  const column = isName(cursor.peek()) && !cursor.at('AS', 'JSON') ? parseDottedName(cursor) : undefined;
  const asJson = cursor.accept('AS', 'JSON');
  if (asJson && !extended)
    throw cursor.error('DESCRIBE_JSON_NOT_EXTENDED', 'AS JSON needs DESCRIBE EXTENDED.', position);
  if (column && (asJson || partition)) {
    const subclass = asJson ? 'DESC_TABLE_COLUMN_JSON' : 'DESC_TABLE_COLUMN_PARTITION';
    const sentence = `One column cannot be described ${asJson ? 'as JSON' : 'for a partition'}.`;
    throw cursor.error(`UNSUPPORTED_FEATURE.${subclass}`, sentence, position);
  }
  return { kind: 'describeTable', position, name, extended, partition, column, asJson };
}
