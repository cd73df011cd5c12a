import { allOf, conjuncts, filtered } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import type { Join, JoinType, LogicalPlan } from '../../plan/logical-plan.ts';
import { isComputableFrom } from '../facts/columns.ts';
import { canFail } from '../facts/effects.ts';
import { splitMovable } from './split-movable.ts';

export type Side = 'left' | 'right';

/** The sides whose unmatched rows vanish, so that the join's own conditions may filter them first. */
export const FILTERABLE_SIDES: Readonly<Record<JoinType, readonly Side[]>> = {
  inner: ['left', 'right'],
  semi: ['left', 'right'],
  left: ['right'],
  anti: ['right'],
  single: ['right'],
  mark: ['right'],
  right: ['left'],
  full: [],
};

/** Pushes the terms of a filter above a join, and those of its condition, to its sides. `undefined` if none moves. */
export function pushIntoJoin(original: Join, above: readonly Expression[]): LogicalPlan | undefined {
  const isInner = original.joinType === 'inner';
  const { moved, kept } = splitMovable(above, (term) => isInner || passesBelow(term, original));
  const terms = [...conjuncts(original.condition), ...(isInner ? moved : [])];
  let join = isInner ? original : withFilteredSide(original, preservedSide(original), moved);
  const staying = new Set(terms);
  for (const side of FILTERABLE_SIDES[join.joinType]) {
    const pushed = splitMovable(terms, (term) => staying.has(term) && isComputableFrom(term, original[side])).moved;
    join = withFilteredSide(join, side, pushed);
    for (const term of pushed) staying.delete(term);
  }
  if (join === original && moved.length === 0) return undefined;
  return filtered({ ...join, condition: allOf([...staying]) }, kept);
}

function passesBelow(term: Expression, join: Join): boolean {
  const dropsRows = join.joinType === 'semi' || join.joinType === 'anti';
  return join.joinType !== 'full' && isComputableFrom(term, join[preservedSide(join)]) && !(dropsRows && canFail(term));
}

export function preservedSide({ joinType }: Join): Side {
  return joinType === 'right' ? 'right' : 'left';
}

export function withFilteredSide(join: Join, side: Side, terms: readonly Expression[]): Join {
  return terms.length === 0 ? join : { ...join, [side]: filtered(join[side], terms) };
}
