import { endsWithNames } from '../../catalog/names.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { bindDefinition } from '../../functions/binding/bind-function.ts';
import type { CallModifiers } from '../../functions/definition.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { Expression } from '../../plan/expression.ts';
import { INT } from '../../types/data-type.ts';
import { booleanSetting } from '../../types/environment.ts';
import { bindExpression } from '../expressions/bind-expression.ts';
import { isGroupingFunction } from '../expressions/placement.ts';
import { bindSortKey } from '../expressions/sort-key.ts';
import { bindStructCall } from '../expressions/struct.ts';
import type { Scope } from '../names/scope.ts';
import { assignToItsQuery, checkAggregateArguments, checkAggregateFilter } from './aggregate-call.ts';
import { bindArguments } from './arguments.ts';
import { type BuiltinRoutine, findRoutine, unresolvedRoutine } from './find-routine.ts';
import { misplacedGenerator } from './generator.ts';
import { bindScalarSqlFunction } from './scalar-sql-function.ts';
import { bindUdf } from './udf.ts';
import { bindOver } from './window.ts';

export function bindCall(node: ast.Call, scope: Scope): Expression {
  const routine = findRoutine(node, scope);
  if (routine === undefined) throw unresolvedRoutine(node, scope);
  if (routine.kind === 'sql') return bindScalarSqlFunction(routine, node, scope);
  if (routine.kind === 'udf') return bindUdf(routine.definition, node, scope);
  const { name, definition } = routine;
  if (name === 'struct') return bindStructCall(node.args, scope);
  if (definition.kind === 'generator') throw misplacedGenerator(name, scope.clause);
  if (node.over) {
    const inner = { ...scope, names: scope.namesInWindows ?? scope.names };
    return bindOver(node, node.over, definition, bindBuiltin(routine, node, inner), inner);
  }
  if (definition.kind === 'aggregate') return bindAggregate(routine, node, scope);
  const bound = bindBuiltin(routine, node, scope);
  if (definition.kind !== 'window') return bound;
  throw new SqlError('WINDOW_FUNCTION_WITHOUT_OVER_CLAUSE', `${name} is a window function, and needs an OVER clause.`);
}

export function bindBuiltin({ name, definition }: BuiltinRoutine, node: ast.Call, scope: Scope): Expression {
  const args = bindArguments(name === 'count' ? countedArguments(node, scope) : node.args, scope);
  return bindDefinition(name, definition, { ...args, modifiers: bindModifiers(node, scope) }, scope.query.context);
}

function bindAggregate({ name, definition }: BuiltinRoutine, node: ast.Call, scope: Scope): Expression {
  const inner = { ...scope, names: scope.namesInAggregates ?? scope.names };
  const args = bindArguments(name === 'count' ? countedArguments(node, scope) : node.args, inner);
  const modifiers = bindModifiers(node, inner);
  const aggregate = bindDefinition(name, definition, { ...args, modifiers }, scope.query.context);
  if (isGroupingFunction(aggregate)) return aggregate;
  checkAggregateArguments(name, [...args.args, ...(modifiers.withinGroup ?? []).map((key) => key.expression)]);
  return assignToItsQuery(aggregate, scope);
}

/** `count(*)` counts rows. Any other star stands for its columns, as usual. */
function countedArguments({ args, distinct }: ast.Call, { input, query }: Scope): readonly ast.Expression[] {
  const [star] = args;
  if (args.length !== 1 || star.kind !== 'star' || distinct) return args;
  if (star.qualifier.length === 0) return [{ kind: 'literal', value: 1, type: INT, position: star.position }];
  const { env } = query.context;
  const isTable = input.columns.some(({ qualifier }) => endsWithNames(qualifier, star.qualifier, env));
  if (isTable && !booleanSetting(env, 'spark.sql.legacy.allowStarWithSingleTableIdentifierInCount', false)) {
    throw new SqlError('INVALID_STATEMENT', `count(${star.qualifier.join('.')}.*) could mean two things.`, {
      hint: 'Write count(*) to count rows, or list the columns to count the rows in which none is NULL.',
    });
  }
  return args;
}

function bindModifiers({ distinct, filter, withinGroup, nulls }: ast.Call, scope: Scope): CallModifiers {
  const condition = filter && bindExpression(filter, scope);
  if (condition !== undefined) checkAggregateFilter(condition);
  return {
    distinct,
    filter: condition,
    withinGroup: withinGroup?.map((item) => bindSortKey(item, scope)),
    ignoreNulls: nulls && nulls === 'ignore',
  };
}
