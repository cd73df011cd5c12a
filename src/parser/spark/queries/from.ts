import type { Join, JoinType, Relation } from '../../ast/index.ts';
import type { Cursor } from '../cursor.ts';
import { parseCall } from '../expressions/calls.ts';
import { parseExpression } from '../expressions/expression.ts';
import { startsClause } from '../lookahead.ts';
import { atIdentifier, parseDottedName, parseIdentifier, parseIdentifierList } from '../names.ts';
import { acceptPivot } from './pivots.ts';
import { parseRelationPrimary } from './relations.ts';

const JOIN_WORDS = ['JOIN', 'INNER', 'CROSS', 'LEFT', 'RIGHT', 'FULL', 'SEMI', 'ANTI', 'NATURAL'];
const LATERAL_JOIN_TYPES: readonly JoinType[] = ['inner', 'cross', 'left'];

export function parseFromClause(cursor: Cursor): Relation {
  cursor.expect('FROM');
  let relation = parseJoinedRelation(cursor);
  while (cursor.at(',')) relation = parseCommaJoin(cursor, relation);
  const withViews = parseLateralViews(cursor, relation);
  if (withViews !== relation && cursor.atAny('PIVOT', 'UNPIVOT')) {
    const { key } = cursor.peek();
    throw cursor.error(`NOT_ALLOWED_IN_FROM.LATERAL_WITH_${key}`, `${key} cannot follow LATERAL VIEW.`);
  }
  return withViews;
}

export function parseJoinedRelation(cursor: Cursor): Relation {
  return parseExtensions(cursor, parseJoinOperand(cursor).relation);
}

export function parseLateralViews(cursor: Cursor, source: Relation): Relation {
  let input = source;
  while (cursor.at('LATERAL', 'VIEW')) input = parseLateralView(cursor, input);
  return input;
}

export function atJoin(cursor: Cursor): boolean {
  return cursor.atAny(...JOIN_WORDS);
}

export function parseJoin(cursor: Cursor, left: Relation): Join {
  const { position } = cursor;
  const natural = cursor.accept('NATURAL');
  const type = parseJoinType(cursor);
  cursor.expect('JOIN');
  const { relation: right, lateral } = parseJoinOperand(cursor);
  const on = !natural && cursor.accept('ON') ? parseExpression(cursor) : undefined;
  const using = !natural && !on && cursor.accept('USING') ? parseIdentifierList(cursor) : undefined;
  const join: Join = { kind: 'join', position, type, left, right, lateral, natural, on, using };
  checkJoin(cursor, join);
  return join;
}

/** By default a comma binds as tightly as JOIN, so in `a, b JOIN c ON …` the condition can see `a`. */
function parseCommaJoin(cursor: Cursor, left: Relation): Relation {
  const position = cursor.next().start;
  const { relation, lateral } = parseJoinOperand(cursor);
  const right = cursor.settings.joinBindsTighterThanComma ? parseExtensions(cursor, relation) : relation;
  return parseExtensions(cursor, { kind: 'join', position, type: 'inner', left, right, lateral });
}

function parseExtensions(cursor: Cursor, first: Relation): Relation {
  let relation = first;
  for (;;) {
    const extended = atJoin(cursor) ? parseJoin(cursor, relation) : acceptPivot(cursor, relation);
    if (!extended) return relation;
    relation = extended;
  }
}

function parseJoinOperand(cursor: Cursor): { relation: Relation; lateral: boolean } {
  const { position } = cursor;
  const lateral = cursor.accept('LATERAL');
  const relation = parseRelationPrimary(cursor);
  const source = relation.kind === 'aliased' ? relation.input : relation;
  if (lateral && (relation.kind === 'join' || (source.kind === 'table' && source.position === relation.position))) {
    const errorClass = 'INVALID_SQL_SYNTAX.LATERAL_WITHOUT_SUBQUERY_OR_TABLE_VALUED_FUNC';
    throw cursor.error(errorClass, 'LATERAL must be followed by a subquery or a table function.', position);
  }
  return { relation, lateral };
}

function parseJoinType(cursor: Cursor): JoinType {
  const side = cursor.acceptChoice({ LEFT: 'left', RIGHT: 'right', FULL: 'full' });
  if (!side) return cursor.acceptChoice({ INNER: 'inner', CROSS: 'cross', SEMI: 'semi', ANTI: 'anti' }) ?? 'inner';
  if (cursor.accept('OUTER') || side !== 'left') return side;
  return cursor.acceptChoice({ SEMI: 'semi', ANTI: 'anti' }) ?? side;
}

function checkJoin(cursor: Cursor, { type, lateral, natural, using, position }: Join): void {
  if (natural && (lateral || type === 'cross')) {
    throw cursor.error(
      'INCOMPATIBLE_JOIN_TYPES',
      `A NATURAL join cannot be ${lateral ? 'LATERAL' : 'CROSS'}.`,
      position,
    );
  }
  if (lateral && using) {
    throw cursor.error('UNSUPPORTED_FEATURE.LATERAL_JOIN_USING', 'A LATERAL join cannot have USING.', position);
  }
  if (lateral && !LATERAL_JOIN_TYPES.includes(type)) {
    throw cursor.error('INVALID_LATERAL_JOIN_TYPE', 'A LATERAL join must be INNER, CROSS or LEFT.', position);
  }
}

function parseLateralView(cursor: Cursor, input: Relation): Relation {
  const { position } = cursor;
  cursor.expect('LATERAL', 'VIEW');
  const outer = cursor.accept('OUTER');
  const namePosition = cursor.position;
  const generator = parseCall(cursor, parseDottedName(cursor), namePosition);
  // In `explode(a) AS x` the table's alias is the word AS, and x is a column.
  const alias = parseIdentifier(cursor);
  const hasColumns = cursor.accept('AS') || (atIdentifier(cursor) && !startsClause(cursor));
  const columns = hasColumns ? cursor.list(parseIdentifier) : [];
  return { kind: 'lateralView', position, input, generator, outer, alias, columns };
}
