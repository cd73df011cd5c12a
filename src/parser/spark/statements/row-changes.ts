import type {
  Assignment,
  Delete,
  Expression,
  Merge,
  MergeClause,
  ObjectName,
  RowChange,
  Sourced,
  Update,
} from '../../ast/index.ts';
import type { Cursor } from '../cursor.ts';
import { acceptAlias } from '../expressions/aliases.ts';
import { parseExpression } from '../expressions/expression.ts';
import { parseDottedName } from '../names.ts';
import { parseObjectName } from '../object-names.ts';
import { parseRelationPrimary } from '../queries/relations.ts';

type MergeAction = Pick<MergeClause, 'action' | 'assignments'>;

/** In the order in which a MERGE must have them. */
const CLAUSE_KINDS = [
  { when: 'matched', name: 'MATCHED' },
  { when: 'notMatched', name: 'NOT_MATCHED_BY_TARGET' },
  { when: 'notMatchedBySource', name: 'NOT_MATCHED_BY_SOURCE' },
] as const;

export function acceptRowChange(cursor: Cursor): RowChange | undefined {
  const { position } = cursor;
  return cursor.acceptChoice({ UPDATE: parseUpdate, DELETE: parseDelete, MERGE: parseMerge })?.(cursor, position);
}

export function acceptWhere(cursor: Cursor): Sourced<Expression> | undefined {
  return cursor.accept('WHERE') ? cursor.sourced(parseExpression) : undefined;
}

function parseUpdate(cursor: Cursor, position: number): Update {
  const table = parseChangedTable(cursor);
  cursor.expect('SET');
  return { kind: 'update', position, ...table, assignments: cursor.list(parseAssignment), where: acceptWhere(cursor) };
}

function parseDelete(cursor: Cursor, position: number): Delete {
  cursor.expect('FROM');
  return { kind: 'delete', position, ...parseChangedTable(cursor), where: acceptWhere(cursor) };
}

function parseMerge(cursor: Cursor, position: number): Merge {
  const evolvesSchema = cursor.accept('WITH', 'SCHEMA', 'EVOLUTION');
  cursor.expect('INTO');
  const table = parseChangedTable(cursor);
  cursor.expect('USING');
  const source = parseRelationPrimary(cursor);
  cursor.expect('ON');
  const on = cursor.sourced(parseExpression);
  const clauses: MergeClause[] = [];
  while (cursor.at('WHEN')) clauses.push(parseMergeClause(cursor, clauses.at(-1)));
  if (clauses.length === 0) throw cursor.error('MERGE_WITHOUT_WHEN', 'MERGE needs at least one WHEN clause.');
  return { kind: 'merge', position, evolvesSchema, ...table, source, on, clauses };
}

function parseChangedTable(cursor: Cursor): { name: ObjectName; alias?: string } {
  const name = parseObjectName(cursor);
  return { name, alias: cursor.atAny('SET', 'USING', 'WHERE') ? undefined : acceptAlias(cursor) };
}

function parseMergeClause(cursor: Cursor, previous: MergeClause | undefined): MergeClause {
  const position = cursor.next().start;
  const when = parseClauseKind(cursor);
  const [rank, previousRank] = [when, previous?.when].map((kind) =>
    CLAUSE_KINDS.findIndex((each) => each.when === kind),
  );
  if (rank < previousRank) {
    const sentence = 'The clauses of MERGE come in the order MATCHED, NOT MATCHED, NOT MATCHED BY SOURCE.';
    throw cursor.error('PARSE_SYNTAX_ERROR', sentence, position);
  }
  if (rank === previousRank && previous?.condition === undefined) {
    const errorClass = `NON_LAST_${CLAUSE_KINDS[rank].name}_CLAUSE_OMIT_CONDITION` as const;
    throw cursor.error(errorClass, 'Only the last clause of its kind may lack a condition.', previous?.position);
  }
  const condition = cursor.accept('AND') ? parseExpression(cursor) : undefined;
  cursor.expect('THEN');
  const action = when === 'notMatched' ? parseInsertAction(cursor) : parseTargetAction(cursor, when === 'matched');
  return { position, when, condition, ...action };
}

function parseClauseKind(cursor: Cursor): MergeClause['when'] {
  if (cursor.accept('MATCHED')) return 'matched';
  cursor.expect('NOT', 'MATCHED');
  return cursor.accept('BY')
    ? cursor.expectChoice({ TARGET: 'notMatched', SOURCE: 'notMatchedBySource' })
    : 'notMatched';
}

function parseTargetAction(cursor: Cursor, hasSource: boolean): MergeAction {
  const action = cursor.expectChoice({ UPDATE: 'update', DELETE: 'delete' });
  if (action === 'delete') return { action, assignments: [] };
  cursor.expect('SET');
  return { action, assignments: hasSource && cursor.accept('*') ? '*' : cursor.list(parseAssignment) };
}

function parseInsertAction(cursor: Cursor): MergeAction {
  cursor.expect('INSERT');
  if (cursor.accept('*')) return { action: 'insert', assignments: '*' };
  const columns = cursor.parenthesizedList(() => ({ position: cursor.position, path: parseDottedName(cursor) }));
  const { position } = cursor;
  cursor.expect('VALUES');
  const values = cursor.parenthesizedList(parseExpression);
  if (values.length !== columns.length) {
    throw cursor.invalid(`INSERT names ${columns.length} columns, and has ${values.length} values.`, position);
  }
  return { action: 'insert', assignments: columns.map((column, index) => ({ ...column, value: values[index] })) };
}

function parseAssignment(cursor: Cursor): Assignment {
  const { position } = cursor;
  const path = parseDottedName(cursor);
  cursor.expectAny('=', '==');
  return { position, path, value: parseExpression(cursor) };
}
