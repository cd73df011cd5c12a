import { atPosition } from '../../errors/sql-error.ts';
import { zipGenerators } from '../../functions/generators/zip.ts';
import type * as ast from '../../parser/ast/index.ts';
import { ONE_ROW } from '../../plan/build.ts';
import type { Call, Expression } from '../../plan/expression.ts';
import { BIGINT, type StructType } from '../../types/data-type.ts';
import { findRoutine, isGenerator } from '../calls/find-routine.ts';
import { type BoundGenerator, bindGenerator, generate } from '../calls/generator.ts';
import { bindExpression } from '../expressions/bind-expression.ts';
import { callBuiltin } from '../expressions/builtin.ts';
import { refuseAggregatesAndWindows } from '../expressions/placement.ts';
import type { BoundRelation } from '../names/bound-relation.ts';
import { NO_INPUT, type Scope, scopeOver } from '../names/scope.ts';
import type { QueryContext } from '../query-context.ts';
import { bindTableFunction, isTableFunction } from './table-function.ts';

export function bindFunctionRows({ items, name, ordinality }: ast.FunctionRows, query: QueryContext): BoundRelation {
  const scope = scopeOver(NO_INPUT, 'FROM', query);
  const { ids, env } = query.context;
  const [first] = items;
  if (items.length === 1 && !ordinality && first.kind === 'call' && isTableFunction(first, scope)) {
    return bindTableFunction({ kind: 'tableFunction', position: first.position, call: first }, query);
  }
  const calls = items.map((item) => bindRowSource(item, scope));
  for (const call of calls) refuseAggregatesAndWindows(call, 'FROM');
  const generator = calls.length === 1 && !ordinality ? calls[0] : zipGenerators(calls, { ordinality }, env);
  const fields = calls.flatMap((call) => (call.type as StructType).fields);
  const added = fields.map((field) => ids.attribute(field.name || name, field.type));
  if (ordinality) added.push(ids.attribute('ordinality', BIGINT));
  const columns = added.map((attribute) => ({ attribute, qualifier: [], isWholeRow: added.length === 1 }));
  return { plan: generate(ONE_ROW, { generator, added, outer: false }), columns };
}

/** One column for each function, which is a struct where the function has several. */
export function bindSetFunctions({ calls, names }: ast.SetFunctions, scope: Scope): BoundGenerator {
  const { ids, env } = scope.query.context;
  const sources = calls.map((call) => bindRowSource(call, scope));
  const generator = zipGenerators(sources, { asValues: true }, env);
  const added = (generator.type as StructType).fields.map(({ type }, index) => ids.attribute(names[index], type));
  return { generator, added, outer: false };
}

/** Anything but a generator gives one row. */
function bindRowSource(node: ast.Expression, scope: Scope): Call {
  const routine = node.kind === 'call' ? findRoutine(node, scope) : undefined;
  if (node.kind === 'call' && isGenerator(routine)) return bindGenerator(routine, node, undefined, scope).generator;
  const value: Expression = bindExpression(node, scope);
  return atPosition(node.position, () => callBuiltin('single_row', [value], scope.query.context) as Call);
}
