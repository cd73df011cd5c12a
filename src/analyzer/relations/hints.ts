import { endsWithNames } from '../../catalog/names.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { BoundRelation } from '../names/bound-relation.ts';
import type { QueryContext } from '../query-context.ts';

/** The hints that choose the side from which a join builds its table. All others are accepted, and have no effect. */
const BUILD_SIDE_HINTS: ReadonlySet<string> = new Set(['BROADCAST', 'BROADCASTJOIN', 'MAPJOIN', 'SHUFFLE_HASH']);

/** Marks a relation in FROM if a hint of its SELECT names it. */
export function applyHints(relation: BoundRelation, name: readonly string[], query: QueryContext): BoundRelation {
  const namesIt = (arg: ast.Expression): boolean =>
    arg.kind === 'column' && endsWithNames(name, arg.parts, query.context.env);
  const hint = query.hints?.find(({ name, args }) => BUILD_SIDE_HINTS.has(name.toUpperCase()) && args.some(namesIt));
  if (hint === undefined) return relation;
  return { ...relation, plan: { kind: 'hint', input: relation.plan, name: hint.name.toUpperCase() } };
}
