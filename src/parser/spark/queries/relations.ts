import type { Call, Expression, Relation, Table } from '../../ast/index.ts';
import { atString } from '../constants.ts';
import type { Cursor } from '../cursor.ts';
import { acceptAlias } from '../expressions/aliases.ts';
import { parseArgument } from '../expressions/calls.ts';
import { parseExpression, parseValue } from '../expressions/expression.ts';
import { startsClause, startsOperand, startsSubquery } from '../lookahead.ts';
import { parseIdentifierList } from '../names.ts';
import { parseObjectName } from '../object-names.ts';
import { parseProperties } from '../properties.ts';
import { atJoin, parseJoinedRelation } from './from.ts';
import { parseQuery } from './query.ts';
import { acceptSample } from './sample.ts';

/** These and the words that start a join can name a column, but never a table. */
const NOT_TABLE_ALIASES = ['EXCEPT', 'INTERSECT', 'LATERAL', 'MINUS', 'ON', 'UNION', 'USING'];

const TIME_TRAVEL_KINDS = {
  VERSION: 'version',
  SYSTEM_VERSION: 'version',
  TIMESTAMP: 'timestamp',
  SYSTEM_TIME: 'timestamp',
} as const;

/** One operand of a join, with its sample and its alias. */
export function parseRelationPrimary(cursor: Cursor): Relation {
  const { position } = cursor;
  if (cursor.at('VALUES') && startsOperand(cursor, 1) && !startsClause(cursor, 1)) return parseValues(cursor);
  if (!cursor.at('(')) return parseNamedRelation(cursor);
  const isQuery = startsSubquery(cursor);
  const inner = cursor.parenthesized(isQuery ? parseQuery : parseJoinedRelation);
  const input = acceptSample(cursor, inner) ?? inner;
  const aliased = acceptTableAlias(cursor, input, position);
  return aliased ?? (isQuery ? { kind: 'aliased', position, input } : input);
}

export function parseValues(cursor: Cursor): Relation {
  const position = cursor.next().start;
  const rows = [cellsOf(parseExpression(cursor))];
  while (!cursor.at(',', 'LATERAL') && cursor.accept(',')) rows.push(cellsOf(parseExpression(cursor)));
  const values: Relation = { kind: 'values', position, rows };
  return acceptTableAlias(cursor, values, position) ?? values;
}

/** The names inside a row do not name the table's columns. */
function cellsOf(row: Expression): readonly Expression[] {
  const isStruct = row.kind === 'call' && row.builtin && row.name[0] === 'struct';
  const cells = row.kind === 'row' ? row.items : isStruct ? row.args : [row];
  return cells.map((cell) => (cell.kind === 'alias' ? cell.operand : cell));
}

function parseNamedRelation(cursor: Cursor): Relation {
  const { position } = cursor;
  const name = parseObjectName(cursor);
  if (!cursor.at('(')) {
    const asOf = acceptTimeTravel(cursor);
    const options = cursor.at('WITH', '(') && cursor.accept('WITH') ? parseProperties(cursor) : undefined;
    const table: Table = { kind: 'table', position, name, asOf, options };
    const sampled = acceptSample(cursor, table) ?? table;
    return acceptTableAlias(cursor, sampled, position) ?? sampled;
  }
  const args = cursor.parenthesizedListOrEmpty(parseArgument);
  const call: Call =
    name.kind === 'name'
      ? { kind: 'call', position, name: name.parts, args }
      : { kind: 'call', position, name: [], dynamicName: name, args };
  const tableFunction: Relation = { kind: 'tableFunction', position, call };
  return acceptTableAlias(cursor, tableFunction, position) ?? tableFunction;
}

export function acceptTimeTravel(cursor: Cursor): Table['asOf'] {
  const ahead = cursor.at('FOR') ? 1 : 0;
  if (cursor.peek(ahead + 1).key !== 'AS' || cursor.peek(ahead + 2).key !== 'OF') return undefined;
  cursor.accept('FOR');
  const kind = cursor.expectChoice(TIME_TRAVEL_KINDS);
  cursor.expect('AS', 'OF');
  if (kind === 'version' && cursor.peek().kind !== 'number' && !atString(cursor)) throw cursor.unexpected('a version');
  return { kind, value: parseValue(cursor) };
}

export function acceptTableAlias(cursor: Cursor, input: Relation, position: number): Relation | undefined {
  if (atJoin(cursor) || cursor.atAny(...NOT_TABLE_ALIASES)) return undefined;
  const alias = acceptAlias(cursor);
  if (alias === undefined) return undefined;
  return { kind: 'aliased', position, input, alias, columns: cursor.at('(') ? parseIdentifierList(cursor) : undefined };
}
