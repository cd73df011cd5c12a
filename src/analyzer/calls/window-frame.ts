import { atPosition, SqlError } from '../../errors/sql-error.ts';
import { dataTypeMismatch } from '../../functions/binding/errors.ts';
import { canCast } from '../../functions/coercion/cast-rules.ts';
import { castModeOf } from '../../functions/coercion/cast-to.ts';
import { castTo } from '../../functions/coercion/index.ts';
import { labelOf } from '../../functions/text/expression-label.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { Expression, FrameBound, SortKey, WindowFrame } from '../../plan/expression.ts';
import { isFoldable } from '../../plan/references.ts';
import { type DataType, INT, isAnsiInterval, isNumeric, isTimestamp } from '../../types/data-type.ts';
import { comparator } from '../../types/ordering.ts';
import { sameType, typeSql } from '../../types/type-names.ts';
import type { AnalysisContext } from '../context.ts';
import { bindExpression } from '../expressions/bind-expression.ts';
import { callBuiltin } from '../expressions/builtin.ts';
import type { Scope } from '../names/scope.ts';

export interface BoundFrame {
  readonly frame: WindowFrame;
  /** A DECIMAL key is widened, so that the frame's edges fit its type. */
  readonly orderBy: readonly SortKey[];
  readonly label: string;
}

interface Edge {
  readonly kind: ast.FrameBound['kind'];
  /** The distance from the current row, negative for PRECEDING. */
  readonly offset?: Expression;
  readonly label: string;
}

const UNBOUNDED: FrameBound = { kind: 'unbounded' };
const CURRENT: FrameBound = { kind: 'current' };
const EDGE_LABELS = {
  unboundedPreceding: 'UNBOUNDED PRECEDING',
  unboundedFollowing: 'UNBOUNDED FOLLOWING',
  currentRow: 'CURRENT ROW',
};

export function defaultFrame(orderBy: readonly SortKey[]): BoundFrame {
  if (orderBy.length > 0) return runningFrame('range', orderBy);
  const label = frameLabel('rows', EDGE_LABELS.unboundedPreceding, EDGE_LABELS.unboundedFollowing);
  return { frame: { unit: 'rows', start: UNBOUNDED, end: UNBOUNDED }, orderBy, label };
}

/** The frame that Spark prints for a function that does not look at one. */
export function fixedFrame(call: Expression, orderBy: readonly SortKey[]): BoundFrame {
  const name = call.kind === 'call' ? call.name : '';
  const running = runningFrame(name === 'cume_dist' ? 'range' : 'rows', orderBy);
  if (call.kind !== 'call' || (name !== 'lag' && name !== 'lead')) return running;
  const distance = call.args[1]?.kind === 'literal' ? Number(call.args[1].value) : 1;
  const edge = `${name === 'lag' ? -distance : distance} FOLLOWING`;
  return { ...running, label: frameLabel('rows', edge, edge) };
}

export function bindFrame(node: ast.WindowFrame, orderBy: readonly SortKey[], scope: Scope): BoundFrame {
  return atPosition(node.position, () => {
    const { context } = scope.query;
    const { unit } = node;
    if (unit === 'range' && orderBy.length === 0) {
      throw dataTypeMismatch('RANGE_FRAME_WITHOUT_ORDER', 'A RANGE frame needs ORDER BY in its window.');
    }
    const [start, end] = [node.start, node.end].map((bound) => bindEdge(bound, unit, orderBy, scope));
    checkEdgeOrder(start, end, context);
    const label = frameLabel(unit, start.label, end.label);
    if (unit === 'range') return { ...rangeFrame(start, end, orderBy, context), label };
    return { frame: { unit, start: rowsBound(start, context), end: rowsBound(end, context) }, orderBy, label };
  });
}

function runningFrame(unit: WindowFrame['unit'], orderBy: readonly SortKey[]): BoundFrame {
  const label = frameLabel(unit, EDGE_LABELS.unboundedPreceding, EDGE_LABELS.currentRow);
  return { frame: { unit, start: UNBOUNDED, end: CURRENT }, orderBy, label };
}

function frameLabel(unit: WindowFrame['unit'], start: string, end: string): string {
  return `${unit.toUpperCase()} BETWEEN ${start} AND ${end}`;
}

function bindEdge(bound: ast.FrameBound, unit: WindowFrame['unit'], orderBy: readonly SortKey[], scope: Scope): Edge {
  if (!('offset' in bound)) return { kind: bound.kind, label: EDGE_LABELS[bound.kind] };
  const { context } = scope.query;
  const written = bindExpression(bound.offset, scope);
  const isUntyped = written.kind === 'parameter' && written.type.kind === 'void';
  const distance = isUntyped && unit === 'rows' ? { ...written, type: INT } : written;
  if (!isFoldable(distance)) throw new SqlError('INVALID_STATEMENT', 'The bound of a frame must be a constant.');
  const signed = bound.kind === 'preceding' ? callBuiltin('negative', [distance], context) : distance;
  const offset = unit === 'rows' ? rowsOffset(signed) : rangeOffset(signed, orderBy, context);
  const text = labelOf(distance);
  if (bound.kind === 'following') return { kind: bound.kind, offset, label: `${text} FOLLOWING` };
  // Spark no longer sees the minus sign once a cast covers it.
  return { kind: bound.kind, offset, label: offset === signed ? `${text} PRECEDING` : `(- ${text}) FOLLOWING` };
}

function rowsOffset(offset: Expression): Expression {
  if (offset.type.kind === 'int') return offset;
  const sentence = `The bound of a ROWS frame must be an INT, not ${typeSql(offset.type)}.`;
  throw dataTypeMismatch('SPECIFIED_WINDOW_FRAME_UNACCEPTED_TYPE', sentence);
}

function rangeOffset(offset: Expression, orderBy: readonly SortKey[], { env }: AnalysisContext): Expression {
  if (orderBy.length > 1) {
    throw dataTypeMismatch('RANGE_FRAME_MULTI_ORDER', 'A RANGE frame with a distance needs exactly one sort key.');
  }
  const key = orderBy[0].expression.type;
  const isDatetime = key.kind === 'date' || isTimestamp(key);
  if (!isDatetime && !isNumeric(key) && !isAnsiInterval(key) && canCast(offset.type, key, castModeOf(env))) {
    const sentence = `A RANGE frame cannot measure distances between values of ${typeSql(key)}.`;
    throw dataTypeMismatch('SPECIFIED_WINDOW_FRAME_UNACCEPTED_TYPE', sentence);
  }
  if (!measuresDistance(offset.type, key)) {
    const sentence = `${typeSql(offset.type)} is no distance between values of ${typeSql(key)}.`;
    throw dataTypeMismatch('RANGE_FRAME_INVALID_TYPE', sentence);
  }
  return isDatetime || sameType(offset.type, key) ? offset : castTo(offset, key, env);
}

function measuresDistance(offset: DataType, key: DataType): boolean {
  if (isTimestamp(key)) return isAnsiInterval(offset) || offset.kind === 'calendarInterval';
  if (isNumeric(key) || isAnsiInterval(key))
    return offset.kind === key.kind || offset.kind === 'string' || isNumeric(offset);
  if (key.kind !== 'date') return false;
  const isWholeDays = offset.kind === 'dayTimeInterval' && offset.end === 'day';
  return offset.kind === 'int' || offset.kind === 'yearMonthInterval' || isWholeDays;
}

function checkEdgeOrder(start: Edge, end: Edge, context: AnalysisContext): void {
  const sentence = `A frame cannot run from ${start.label} to ${end.label}.`;
  if (start.kind === 'unboundedFollowing' || end.kind === 'unboundedPreceding') {
    throw dataTypeMismatch('SPECIFIED_WINDOW_FRAME_INVALID_BOUND', sentence);
  }
  if (start.offset === undefined || end.offset === undefined) return;
  const { type } = start.offset;
  if (!sameType(type, end.offset.type)) throw dataTypeMismatch('SPECIFIED_WINDOW_FRAME_DIFF_TYPES', sentence);
  if (type.kind === 'calendarInterval') return;
  if (comparator(type)(context.evaluate(start.offset), context.evaluate(end.offset)) > 0) {
    throw dataTypeMismatch('SPECIFIED_WINDOW_FRAME_WRONG_COMPARISON', sentence);
  }
}

function fixedBound({ kind }: Edge): FrameBound {
  return kind === 'currentRow' ? CURRENT : UNBOUNDED;
}

function rowsBound(edge: Edge, context: AnalysisContext): FrameBound {
  return edge.offset ? { kind: 'rows', offset: Number(context.evaluate(edge.offset)) } : fixedBound(edge);
}

function rangeFrame(
  start: Edge,
  end: Edge,
  orderBy: readonly SortKey[],
  context: AnalysisContext,
): Omit<BoundFrame, 'label'> {
  const [key, ...otherKeys] = orderBy;
  const [first, last] = [start, end].map(
    ({ offset }) => offset && callBuiltin(key.descending ? '-' : '+', [key.expression, offset], context),
  );
  const type = key.expression.type.kind === 'decimal' ? (first ?? last ?? key.expression).type : key.expression.type;
  const boundOf = (edge: Edge, value: Expression | undefined): FrameBound =>
    value ? { kind: 'value', edge: castTo(value, type, context.env) } : fixedBound(edge);
  return {
    frame: { unit: 'range', start: boundOf(start, first), end: boundOf(end, last) },
    orderBy: [{ ...key, expression: castTo(key.expression, type, context.env) }, ...otherKeys],
  };
}
