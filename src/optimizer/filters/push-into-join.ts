import { allOf, conjuncts, filtered } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import type { Join, JoinType, LogicalPlan } from '../../plan/logical-plan.ts';
import { isComputableFrom, outputIds } from '../facts/columns.ts';
import { canFail } from '../facts/effects.ts';
import { rejectsNulls } from '../facts/nulls.ts';
import { splitMovable } from './split-movable.ts';

type Side = 'left' | 'right';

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
  const joinType = narrowedType(original, above);
  let join: Join = { ...original, joinType };
  const { moved, kept } = splitMovable(above, (term) => joinType === 'inner' || passesBelow(term, join));
  if (joinType === 'inner') join = { ...join, condition: allOf([...conjuncts(join.condition), ...moved]) };
  else join = withFilteredSide(join, preservedSide(join), moved);

  const terms = conjuncts(join.condition);
  const pushed = FILTERABLE_SIDES[joinType].map((side) => {
    const split = splitMovable(terms, (term) => isComputableFrom(term, original[side]));
    return { side, terms: split.moved };
  });
  const gone = new Set<Expression>();
  for (const { side, terms: sideTerms } of pushed) {
    const fresh = sideTerms.filter((term) => !gone.has(term));
    join = withFilteredSide(join, side, fresh);
    for (const term of fresh) gone.add(term);
  }
  if (joinType === original.joinType && moved.length === 0 && gone.size === 0) return undefined;
  return filtered({ ...join, condition: allOf(terms.filter((term) => !gone.has(term))) }, kept);
}

/** Padding a side with NULLs is pointless under a filter that drops every such row. */
function narrowedType({ joinType, left, right }: Join, above: readonly Expression[]): JoinType {
  if (joinType !== 'left' && joinType !== 'right' && joinType !== 'full') return joinType;
  const survivesPadding = (side: LogicalPlan): boolean => !above.some((term) => rejectsNulls(term, outputIds(side)));
  const padsRight = joinType !== 'right' && survivesPadding(right);
  const padsLeft = joinType !== 'left' && survivesPadding(left);
  if (padsLeft) return padsRight ? 'full' : 'right';
  return padsRight ? 'left' : 'inner';
}

function passesBelow(term: Expression, join: Join): boolean {
  const dropsRows = join.joinType === 'semi' || join.joinType === 'anti';
  return join.joinType !== 'full' && isComputableFrom(term, join[preservedSide(join)]) && !(dropsRows && canFail(term));
}

function preservedSide({ joinType }: Join): Side {
  return joinType === 'right' ? 'right' : 'left';
}

export function withFilteredSide(join: Join, side: Side, terms: readonly Expression[]): Join {
  return terms.length === 0 ? join : { ...join, [side]: filtered(join[side], terms) };
}
