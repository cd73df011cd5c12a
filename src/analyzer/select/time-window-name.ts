import { sameName } from '../../catalog/names.ts';
import type * as ast from '../../parser/ast/index.ts';
import { bindExpression } from '../expressions/bind-expression.ts';
import { extractFields } from '../names/column-lookup.ts';
import type { NameSource, Scope } from '../names/scope.ts';

/** `GROUP BY window(…)` lets the query call that key `window`, and likewise `session_window`. */
export function timeWindowAsName(groupBy: ast.GroupBy | undefined, scope: Scope): NameSource[] {
  const { context } = scope.query;
  const call = groupBy?.elements.find(isTimeWindowCall);
  if (call === undefined) return [];
  const key = bindExpression(call, scope);
  return [
    ([name, ...fields]) =>
      sameName(name, call.name[0], context.env) ? extractFields(key, fields, context) : undefined,
  ];
}

function isTimeWindowCall(element: ast.GroupingElement): element is ast.Call {
  return element.kind === 'call' && ['window', 'session_window'].includes(element.name.join('.').toLowerCase());
}
