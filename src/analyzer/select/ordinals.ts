import type * as ast from '../../parser/ast/index.ts';
import { booleanSetting, type Environment } from '../../types/environment.ts';
import type { BoundRelation } from '../names/bound-relation.ts';
import { matchColumns } from '../names/column-lookup.ts';

/** The position that an integer in GROUP BY or ORDER BY stands for, unless the setting makes it a plain constant. */
export function ordinalIn(node: ast.Expression, setting: string, env: Environment): number | undefined {
  const isInteger = node.kind === 'literal' && node.type.kind === 'int';
  return isInteger && booleanSetting(env, setting, true) ? Number(node.value) : undefined;
}

/** Whether a GROUP BY or ORDER BY list is the keyword ALL, and not a column of that name. */
export function isAll(
  nodes: readonly ast.GroupingElement[],
  inputs: readonly BoundRelation[],
  env: Environment,
): boolean {
  const [node] = nodes;
  if (nodes.length !== 1 || node.kind !== 'column' || node.parts.length !== 1) return false;
  return (
    node.parts[0].toUpperCase() === 'ALL' && inputs.every((input) => matchColumns(input, node.parts, env).length === 0)
  );
}
