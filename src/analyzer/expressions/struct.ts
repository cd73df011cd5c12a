import type { BindContext } from '../../functions/definition.ts';
import { labelOf } from '../../functions/text/expression-label.ts';
import type * as ast from '../../parser/ast/index.ts';
import { literal } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import { STRING } from '../../types/data-type.ts';
import type { Scope } from '../names/scope.ts';
import { expandStar, isStar } from '../names/star.ts';
import { bindExpression } from './bind-expression.ts';
import { callBuiltin } from './builtin.ts';

interface StructMember {
  readonly name: string;
  readonly expression: Expression;
}

export function buildStruct(members: readonly StructMember[], context: BindContext): Expression {
  const args = members.flatMap(({ name, expression }) => [literal(name, STRING), expression]);
  return callBuiltin('named_struct', args, context);
}

/** `(a, b AS c)` */
export function bindRow(items: readonly ast.Expression[], scope: Scope): Expression {
  return buildStruct(bindMembers(items, scope), scope.query.context);
}

/** `struct(a, b AS c)` names its fields from how they were written, which no function can see. */
export function bindStructCall(items: readonly ast.Expression[], scope: Scope): Expression {
  const members = bindMembers(items, scope);
  const label = `struct(${members.map(({ expression }) => labelOf(expression)).join(', ')})`;
  return { ...buildStruct(members, scope.query.context), label };
}

function bindMembers(items: readonly ast.Expression[], scope: Scope): StructMember[] {
  const members: StructMember[] = [];
  for (const item of items) {
    if (isStar(item)) members.push(...expandStar(item, scope));
    else members.push({ name: writtenName(item) ?? `col${members.length + 1}`, expression: bindMember(item, scope) });
  }
  return members;
}

function bindMember(item: ast.Expression, scope: Scope): Expression {
  const expression = bindExpression(item, scope);
  return item.kind === 'alias' ? { ...expression, label: `${labelOf(expression)} AS ${item.name}` } : expression;
}

function writtenName(item: ast.Expression): string | undefined {
  if (item.kind === 'alias' || item.kind === 'field') return item.name;
  if (item.kind === 'column') return item.parts.at(-1);
  if (item.kind === 'subscript' && item.index.kind === 'literal' && typeof item.index.value === 'string') {
    return item.index.value;
  }
  return undefined;
}
