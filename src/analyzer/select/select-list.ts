import type * as ast from '../../parser/ast/index.ts';
import { reference } from '../../plan/build.ts';
import type { ColumnId, Expression } from '../../plan/expression.ts';
import { substitute } from '../../plan/expression-tree.ts';
import { findRoutine, isGenerator } from '../calls/find-routine.ts';
import { type BoundGenerator, bindGenerator } from '../calls/generator.ts';
import { bindExpression } from '../expressions/bind-expression.ts';
import { containsAggregate } from '../expressions/placement.ts';
import { type NamedColumn, originOf } from '../names/bound-relation.ts';
import type { Scope } from '../names/scope.ts';
import { expandStar, isStar, type StarItem } from '../names/star.ts';
import { columnName } from './column-name.ts';
import { withEarlierItems } from './earlier-items.ts';
import { attributeFor } from './named-column.ts';

export interface SelectItem extends NamedColumn {
  /** May refer to the attributes of earlier items, and to those of the list's generators. */
  readonly expression: Expression;
  readonly position: number;
  /** False for a column that is only passed on: a later item cannot refer to that as an alias. */
  readonly isAlias: boolean;
}

export interface SelectList {
  readonly items: readonly SelectItem[];
  readonly generators: readonly BoundGenerator[];
}

export function bindSelectList(
  nodes: readonly ast.Expression[],
  inputScope: Scope,
  setFunctions: readonly BoundGenerator[] = [],
): SelectList {
  const items: SelectItem[] = [];
  const generators = [...setFunctions];
  const scope = withEarlierItems(inputScope, items, generators);
  const add = ({ name, expression, qualifier, origin }: StarItem, position: number, isAlias: boolean): void => {
    const attribute = attributeFor(name, expression, scope.query.context.ids);
    items.push({ attribute, expression, qualifier, origin, position, isAlias });
  };
  for (const node of nodes) {
    const generator = bindIfGenerator(node, scope);
    if (generator !== undefined) {
      generators.push(generator);
      for (const column of generator.added) {
        add({ name: column.name, expression: reference(column), qualifier: [] }, node.position, false);
      }
    } else if (isStar(node)) {
      for (const item of expandStar(node, scope)) add(item, node.position, false);
    } else {
      const item = bindItem(node, scope);
      add(item, node.position, node.kind === 'alias' || (node.kind === 'column' && item.expression.kind === 'call'));
    }
  }
  return { items, generators };
}

export function expressionsOfList({ items, generators }: SelectList): Expression[] {
  return [...items.map((item) => item.expression), ...generators.flatMap(({ generator }) => generator.args)];
}

export function isAggregating(list: SelectList): boolean {
  return expressionsOfList(list).some(containsAggregate);
}

/** What each item's attribute stands for, in terms of the input alone. */
export function inlinedItems(items: readonly SelectItem[]): Map<ColumnId, Expression> {
  const inlined = new Map<ColumnId, Expression>();
  for (const { attribute, expression } of items) inlined.set(attribute.id, substitute(expression, inlined));
  return inlined;
}

function bindIfGenerator(node: ast.Expression, scope: Scope): BoundGenerator | undefined {
  const call = node.kind === 'alias' || node.kind === 'multiAlias' ? node.operand : node;
  if (call.kind !== 'call') return undefined;
  const routine = findRoutine(call, scope);
  if (!isGenerator(routine)) return undefined;
  if (node.kind === 'multiAlias') return bindGenerator(routine, call, node.names, scope);
  return bindGenerator(routine, call, node.kind === 'alias' ? [node.name] : undefined, scope);
}

function bindItem(node: ast.Expression, scope: Scope): StarItem {
  const expression = bindExpression(node, scope);
  const isColumn = expression.kind === 'column' && (node.kind === 'column' || node.kind === 'identifierClause');
  const { columns, hidden = [] } = scope.input;
  const source = isColumn ? [...columns, ...hidden].find(({ attribute }) => attribute.id === expression.id) : undefined;
  const name = columnName(node, expression, scope);
  return { name, expression, qualifier: source?.qualifier ?? [], origin: source && originOf(source) };
}
