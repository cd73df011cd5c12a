import type * as ast from '../../parser/ast/index.ts';
import { filtered, literal } from '../../plan/build.ts';
import { BIGINT, DOUBLE } from '../../types/data-type.ts';
import { callBuiltin } from '../expressions/builtin.ts';
import type { BoundRelation } from '../names/bound-relation.ts';
import type { QueryContext } from '../query-context.ts';
import { bindRelation } from './bind-relation.ts';

/** Keeps each row with the given chance. Spark's sampler draws the same numbers as its `rand`. */
export function bindSample({ input, fraction, seed }: ast.Sample, query: QueryContext): BoundRelation {
  const relation = bindRelation(input, query);
  const draw = callBuiltin('rand', seed === undefined ? [] : [literal(seed, BIGINT)], query.context);
  const isKept = callBuiltin('<', [draw, literal(fraction, DOUBLE)], query.context);
  return { ...relation, plan: filtered(relation.plan, [isKept]) };
}
