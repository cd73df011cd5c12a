import type * as ast from './ast/index.ts';

type TreeNode = ast.Relation | ast.Expression;

/** Every node of one kind in a tree, subqueries included. */
export function findNodes<Kind extends TreeNode['kind']>(
  tree: object,
  kind: Kind,
): Extract<TreeNode, { kind: Kind }>[] {
  const found: Extract<TreeNode, { kind: Kind }>[] = [];
  const waiting = [tree];
  for (let node = waiting.pop(); node !== undefined; node = waiting.pop()) {
    const nodeKind = 'kind' in node ? node.kind : undefined;
    if (nodeKind === kind) found.push(node as Extract<TreeNode, { kind: Kind }>);
    if (nodeKind === 'literal') continue;
    for (const child of Object.values(node)) if (typeof child === 'object' && child !== null) waiting.push(child);
  }
  return found;
}
