import type * as ast from '../../parser/ast/index.ts';

/** `SELECT items`, with no FROM. */
export function selectOf(items: readonly ast.Expression[]): ast.Select {
  return { kind: 'select', position: items[0].position, hints: [], distinct: false, items, windows: [] };
}

export function tableNamed(parts: readonly string[]): ast.Table {
  return { kind: 'table', position: 0, name: { kind: 'name', position: 0, parts } };
}
