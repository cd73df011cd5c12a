import type { SqlError } from '../../../errors/sql-error.ts';
import type { Alias, ColumnReference, Expression, PipeOperation, Relation } from '../../ast/index.ts';
import type { Cursor } from '../cursor.ts';
import { parseAliased, parseSelectItems } from '../expressions/aliases.ts';
import { parseExpression } from '../expressions/expression.ts';
import { parseNamedWindows } from '../expressions/windows.ts';
import { mayStartOperand } from '../lookahead.ts';
import { parseIdentifier } from '../names.ts';
import { atJoin, parseJoin } from './from.ts';
import { acceptGroupBy, isPlainKey } from './grouping.ts';
import { acceptPivot } from './pivots.ts';
import { acceptSetOperator, parseQueryPrimary } from './query.ts';
import { applyResultClauses, readResultClauses } from './result-clauses.ts';
import { acceptSample } from './sample.ts';
import { parseSelectHead } from './select.ts';

const GROUPING_FUNCTIONS = ['grouping', 'grouping_id'];

/** What follows `|>`. */
export function parsePipeOperator(cursor: Cursor, input: Relation): Relation {
  const { position } = cursor;
  const operation = acceptOperation(cursor);
  if (operation) return { kind: 'pipe', position, input, operation };
  if (cursor.accept('AS')) return { kind: 'aliased', position, input, alias: parseIdentifier(cursor) };
  if (atJoin(cursor)) return parseJoin(cursor, input);
  const setOperation = acceptSetOperator(cursor);
  if (setOperation) return { ...setOperation, inputs: [input, parseQueryPrimary(cursor)] };
  return acceptSample(cursor, input) ?? acceptSinglePivot(cursor, input) ?? parseSingleResultClause(cursor, input);
}

function acceptOperation(cursor: Cursor): PipeOperation | undefined {
  if (cursor.at('SELECT')) {
    return { kind: 'select', select: { ...parseSelectHead(cursor), windows: parseNamedWindows(cursor) } };
  }
  if (cursor.accept('EXTEND')) return { kind: 'extend', items: parseSelectItems(cursor) };
  if (cursor.accept('SET')) return { kind: 'set', assignments: cursor.list(parseAssignment) };
  if (cursor.accept('DROP')) return { kind: 'drop', columns: cursor.list(parseDroppedColumn) };
  if (cursor.accept('WHERE')) return parseWhere(cursor);
  return cursor.accept('AGGREGATE') ? parseAggregate(cursor) : undefined;
}

function parseAssignment(cursor: Cursor): Alias {
  const { position } = cursor;
  const name = parseIdentifier(cursor);
  if (cursor.at('.')) throw cursor.invalid('SET takes a plain column name, with no qualifier or field.', position);
  cursor.expect('=');
  return { kind: 'alias', position, name, operand: parseExpression(cursor) };
}

function parseDroppedColumn(cursor: Cursor): ColumnReference {
  return { kind: 'column', position: cursor.position, parts: [parseIdentifier(cursor)] };
}

function parseWhere(cursor: Cursor): PipeOperation {
  const condition = parseExpression(cursor);
  if (cursor.at('WINDOW')) {
    throw cursor.error('NOT_ALLOWED_IN_PIPE_OPERATOR_WHERE.WINDOW_CLAUSE', '|> WHERE cannot have a WINDOW clause.');
  }
  return { kind: 'where', condition };
}

function parseAggregate(cursor: Cursor): PipeOperation {
  const { position } = cursor;
  const items = cursor.at('GROUP', 'BY') || !mayStartOperand(cursor, 0) ? [] : parseSelectItems(cursor);
  const keys = acceptGroupBy(cursor, parseAliased)?.elements ?? [];
  if (items.length + keys.length === 0) throw cursor.invalid('|> AGGREGATE needs an aggregate or GROUP BY.', position);
  if (!keys.every(isPlainKey)) throw unsupportedInAggregate(cursor, 'ROLLUP, CUBE or GROUPING SETS', position);
  if (keys.some(isAllKeyword)) throw unsupportedInAggregate(cursor, 'GROUP BY ALL', position);
  for (const expression of [...items, ...keys]) checkAggregateOperand(cursor, expression);
  return { kind: 'aggregate', items, keys };
}

function isAllKeyword(key: Expression): boolean {
  return key.kind === 'column' && key.parts.length === 1 && key.parts[0].toUpperCase() === 'ALL';
}

function checkAggregateOperand(cursor: Cursor, expression: Expression): void {
  if (expression.kind === 'alias' || expression.kind === 'cast') checkAggregateOperand(cursor, expression.operand);
  if (expression.kind !== 'call') return;
  const name = expression.name.join('.').toLowerCase();
  if (expression.over) throw unsupportedInAggregate(cursor, 'window functions', expression.position);
  if (GROUPING_FUNCTIONS.includes(name)) throw unsupportedInAggregate(cursor, name, expression.position);
  for (const argument of expression.args) checkAggregateOperand(cursor, argument);
}

function unsupportedInAggregate(cursor: Cursor, feature: string, position: number): SqlError {
  const errorClass = 'UNSUPPORTED_FEATURE.PIPE_OPERATOR_AGGREGATE_UNSUPPORTED_CASE';
  return cursor.error(errorClass, `|> AGGREGATE cannot have ${feature}.`, position);
}

function acceptSinglePivot(cursor: Cursor, input: Relation): Relation | undefined {
  const opposite = cursor.at('PIVOT') ? 'UNPIVOT' : 'PIVOT';
  const pivot = acceptPivot(cursor, input);
  if (pivot && cursor.at(opposite)) {
    throw cursor.error('NOT_ALLOWED_IN_FROM.UNPIVOT_WITH_PIVOT', 'PIVOT and UNPIVOT each need a |> of their own.');
  }
  return pivot;
}

function parseSingleResultClause(cursor: Cursor, input: Relation): Relation {
  const clauses = readResultClauses(cursor);
  const { position, orderBy, clusterBy, distributeBy, sortBy, windows, limit, offset } = clauses;
  if (cursor.position === position) throw cursor.unexpected('a pipe operator');
  if (windows.length > 0) {
    throw cursor.error('UNSUPPORTED_FEATURE.CLAUSE_WITH_PIPE_OPERATORS', 'WINDOW belongs after |> SELECT.', position);
  }
  if ((orderBy ?? clusterBy ?? distributeBy ?? sortBy) && (limit ?? offset)) {
    const sentence = 'Ordering and LIMIT or OFFSET each need a |> of their own.';
    throw cursor.error('MULTIPLE_QUERY_RESULT_CLAUSES_WITH_PIPE_OPERATORS', sentence, position);
  }
  if (limit ?? offset) return applyResultClauses(clauses, input);
  return applyResultClauses(clauses, { kind: 'pipe', position, input, operation: { kind: 'where' } });
}
