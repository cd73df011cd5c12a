import { labelOf } from '../../functions/text/expression-label.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { Expression } from '../../plan/expression.ts';
import { isBareFunction } from '../expressions/column.ts';
import { variantPathName } from '../expressions/variant-path.ts';
import { nameParts } from '../names/object-name.ts';
import type { Scope } from '../names/scope.ts';

/** An item's alias, the name of the column or field that it reads, or else the text of its expression. */
export function columnName(node: ast.Expression, expression: Expression, scope: Scope): string {
  if (node.kind === 'alias' || (node.kind === 'field' && node.operand.kind === 'column')) return node.name;
  if (node.kind === 'column' || node.kind === 'identifierClause') {
    const parts = node.kind === 'column' ? node.parts : nameParts(node, scope);
    return isBareFunction(parts, scope) ? labelOf(expression) : parts[parts.length - 1];
  }
  if (node.kind === 'literal' && expression.kind !== 'literal') return String(node.value);
  if (node.kind === 'call' && node.name[0] === 'pg_catalog') return node.name[node.name.length - 1];
  const uncast = node.kind === 'cast' ? node.operand : node;
  if (uncast.kind === 'variantPath') return variantPathName(uncast.path) ?? labelOf(expression);
  const isCastColumn = expression.kind === 'cast' && expression.explicit && expression.input.kind === 'column';
  return isCastColumn ? expression.input.name : labelOf(expression);
}
