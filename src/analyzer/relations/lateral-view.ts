import { atPosition, SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import { findRoutine, isGenerator, unresolvedRoutine } from '../calls/find-routine.ts';
import { type BoundGenerator, bindGenerator, generate } from '../calls/generator.ts';
import { refuseAggregatesAndWindows } from '../expressions/placement.ts';
import { type BoundRelation, qualified } from '../names/bound-relation.ts';
import { type Scope, scopeOver } from '../names/scope.ts';
import type { QueryContext } from '../query-context.ts';
import { bindRelation } from './bind-relation.ts';

export function bindLateralView(node: ast.LateralView, query: QueryContext): BoundRelation {
  const input = bindRelation(node.input, query);
  const bound = atPosition(node.generator.position, () => bindItsGenerator(node, scopeOver(input, 'FROM', query)));
  return {
    plan: generate(input.plan, { ...bound, outer: bound.outer || node.outer }),
    columns: [...input.columns, ...qualified(bound.added, [node.alias])],
    hidden: input.hidden,
  };
}

function bindItsGenerator({ generator: call, columns }: ast.LateralView, scope: Scope): BoundGenerator {
  const routine = findRoutine(call, scope);
  if (routine === undefined) throw unresolvedRoutine(call, scope);
  if (!isGenerator(routine)) {
    const sentence = `LATERAL VIEW needs a generator such as explode, and ${call.name.join('.')} is not one.`;
    throw new SqlError('UNSUPPORTED_GENERATOR.NOT_GENERATOR', sentence);
  }
  const bound = bindGenerator(routine, call, columns.length > 0 ? columns : undefined, scope);
  refuseAggregatesAndWindows(bound.generator, 'FROM');
  return bound;
}
