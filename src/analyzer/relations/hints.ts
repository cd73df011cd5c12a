import { endsWithNames } from '../../catalog/names.ts';
import type * as ast from '../../parser/ast/index.ts';
import { BUILD_SIDE_HINTS, OTHER_JOIN_HINTS } from '../../plan/join-hints.ts';
import type { BoundRelation } from '../names/bound-relation.ts';
import type { QueryContext } from '../query-context.ts';

/** Marks a relation in FROM if a join hint of its SELECT names it. All other hints are accepted, and have no effect. */
export function applyHints(relation: BoundRelation, name: readonly string[], query: QueryContext): BoundRelation {
  const namesIt = (arg: ast.Expression): boolean =>
    arg.kind === 'column' && endsWithNames(name, arg.parts, query.context.env);
  const hintAmong = (names: ReadonlySet<string>): ast.Hint | undefined =>
    query.hints?.find(({ name, args }) => names.has(name.toUpperCase()) && args.some(namesIt));
  const hint = hintAmong(BUILD_SIDE_HINTS) ?? hintAmong(OTHER_JOIN_HINTS);
  if (hint === undefined) return relation;
  return { ...relation, plan: { kind: 'hint', input: relation.plan, name: hint.name.toUpperCase() } };
}
