import { quoteName } from '../../catalog/names.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { didYouMean } from '../../errors/suggestions.ts';
import { wrongArgumentCount } from '../../functions/binding/errors.ts';
import { unavailableFunction } from '../../functions/unavailable.ts';
import type * as ast from '../../parser/ast/index.ts';
import { ONE_ROW } from '../../plan/build.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { BOOLEAN, STRING } from '../../types/data-type.ts';
import { booleanSetting } from '../../types/environment.ts';
import { KEYWORDS, RESERVED_KEYWORDS } from '../../types/keywords.ts';
import { calledName, findRoutine, isGenerator, withoutCatalogSchema } from '../calls/find-routine.ts';
import { bindGenerator, generate } from '../calls/generator.ts';
import { bindTableSqlFunction } from '../calls/table-sql-function.ts';
import { refuseAggregatesAndWindows } from '../expressions/placement.ts';
import { type BoundRelation, planOf, relationOf } from '../names/bound-relation.ts';
import { NO_INPUT, type Scope, scopeOver } from '../names/scope.ts';
import type { QueryContext } from '../query-context.ts';
import { bindRange } from './range.ts';
import { bindTable } from './table.ts';
import { changesAsTable } from './table-versions.ts';

/** The table functions that are not generators. */
const TABLE_FUNCTIONS: ReadonlyMap<string, (call: ast.Call, scope: Scope) => LogicalPlan> = new Map([
  ['range', bindRange],
  ['sql_keywords', listKeywords],
  ['table_changes', (call, scope) => planOf(bindTable(changesAsTable(call, scope), scope.query))],
]);

export function bindTableFunction({ call }: ast.TableFunction, query: QueryContext): BoundRelation {
  const scope = scopeOver(NO_INPUT, 'FROM', query);
  const parts = calledName(call, scope);
  const bind = TABLE_FUNCTIONS.get(withoutCatalogSchema(parts).join('.').toLowerCase());
  if (bind !== undefined) return relationOf(bind(call, scope));
  const routine = findRoutine(call, scope);
  if (routine?.kind === 'sql') return bindTableSqlFunction(routine, call, scope);
  if (!isGenerator(routine)) {
    const unavailable = unavailableFunction(parts.join('.').toLowerCase());
    if (unavailable !== undefined) throw unavailable;
    const hint = didYouMean(parts.join('.'), [...TABLE_FUNCTIONS.keys(), 'explode', 'posexplode', 'inline', 'stack']);
    throw new SqlError('UNRESOLVABLE_TABLE_VALUED_FUNCTION', `There is no table function ${quoteName(parts)}.`, {
      hint,
    });
  }
  const bound = bindGenerator(routine, call, undefined, scope);
  refuseAggregatesAndWindows(bound.generator, 'FROM');
  return relationOf(generate(ONE_ROW, bound));
}

/** Whether the call gives a table, and is no generator. */
export function isTableFunction(call: ast.Call, scope: Scope): boolean {
  if (TABLE_FUNCTIONS.has(withoutCatalogSchema(call.name).join('.'))) return true;
  const routine = findRoutine(call, scope);
  return routine?.kind === 'sql' && routine.returns.kind === 'table';
}

function listKeywords({ args }: ast.Call, { query: { context } }: Scope): LogicalPlan {
  if (args.length > 0) throw wrongArgumentCount('sql_keywords', '0', args.length);
  const { ids, env } = context;
  const isEnforced = env.ansi && booleanSetting(env, 'spark.sql.ansi.enforceReservedKeywords', false);
  const rows = KEYWORDS.map((keyword) => [keyword, isEnforced && RESERVED_KEYWORDS.has(keyword)]);
  return { kind: 'values', output: [ids.attribute('keyword', STRING), ids.attribute('reserved', BOOLEAN)], rows };
}
