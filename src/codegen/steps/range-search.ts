import { RangeCursor, type RangeIndex } from '../../columns/range-index.ts';
import type { Expression } from '../../plan/expression.ts';
import type { ProbeStep, RangeEdge } from '../../planner/physical-plan.ts';
import { asValue } from '../column-access.ts';
import type { Emitter } from '../emitter.ts';
import { type Code, choose } from '../operand.ts';

/** The name of the probe's own cursor, which is null where the table has no index of ranges. */
export function rangeCursor(out: Emitter, table: Code): Code {
  const cursorFor = (index: RangeIndex | null): RangeCursor | null => index && new RangeCursor(index);
  return out.constant('cursor', cursorFor, (slot) => `${slot}(${table}.ranges)`);
}

export function firstInRange(out: Emitter, cursor: Code, hash: Code, range: NonNullable<ProbeStep['range']>): Code {
  const low = edgeValue(out, range.low, '-Infinity', 'Infinity');
  const high = edgeValue(out, range.high, 'Infinity', '-Infinity');
  return `${cursor}.first(${hash}, ${low}, ${high})`;
}

function edgeValue(out: Emitter, edge: RangeEdge<Expression> | undefined, open: Code, shut: Code): Code {
  if (edge === undefined) return open;
  const { value, isNull } = asValue(out, out.compile(edge.value));
  const number = `(${value} !== ${value} ? Infinity : Number(${value}))`;
  return out.define('edge', choose(isNull, edge.isOpenIfNull ? open : shut, number));
}
