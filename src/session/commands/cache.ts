import { randomUUID } from 'node:crypto';
import { uncache } from '../../catalog/catalog.ts';
import { untilReady } from '../../catalog/pending-results.ts';
import { DEFAULT_LEVEL_SETTING, STORAGE_LEVELS, type StorageLevel, usesMemory } from '../../catalog/storage-levels.ts';
import type { ResolvedRelation } from '../../catalog/usage.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { lowerCaseKeys } from '../../functions/options/format-options.ts';
import { optimize } from '../../optimizer/index.ts';
import type * as ast from '../../parser/ast/index.ts';
import { literal } from '../../plan/build.ts';
import { planQuery } from '../../planner/index.ts';
import { BOOLEAN } from '../../types/data-type.ts';
import { choiceSetting, type Environment } from '../../types/environment.ts';
import { streamPlan } from '../statement/run-plan.ts';
import { StatementContext } from '../statement/statement-context.ts';
import { tableNamed } from '../statement/syntax-tree.ts';
import { findRelation, requireRelation } from './targets.ts';
import { storeTemporaryView, temporaryViewPlace } from './temporary-view.ts';
import { defineView } from './view-definition.ts';

/** As in Spark, a relation that is already cached keeps its level. */
export async function cacheTable(statement: ast.CacheTable, context: StatementContext): Promise<void> {
  const { name, query, lazy } = statement;
  const { execution } = context;
  const level = storageLevel(statement, context.env);
  const relation =
    query === undefined ? await requireRelation(name, context) : await createViewToCache(name, query, context);
  if (level === 'NONE') return;
  const key = relation.entry.id;
  const entry = { id: randomUUID(), name: relation.name.join('.') || relation.key, level };
  await execution.commit(({ caches }) =>
    caches.has(key) ? undefined : { changes: [{ collection: 'caches', key, entry }] },
  );
  if (!lazy) await load(relation, new StatementContext(execution));
}

function storageLevel({ options = {} }: ast.CacheTable, env: Environment): StorageLevel {
  const written = lowerCaseKeys(options).storagelevel ?? choiceSetting(env, DEFAULT_LEVEL_SETTING, STORAGE_LEVELS[0]);
  const level = STORAGE_LEVELS.find((known) => known === written.toUpperCase());
  if (level !== undefined) return level;
  throw new SqlError('INVALID_ARGUMENT', `There is no storage level '${written}'.`, {
    hint: `The levels are ${STORAGE_LEVELS.join(', ')}.`,
  });
}

/** Looking a cached relation up makes any copy that it needs, and scanning it brings its columns into memory. */
async function load({ name, entry }: ResolvedRelation, context: StatementContext): Promise<void> {
  const { execution, env, catalog } = context;
  const analyzed = await context.analyzeQuery(tableNamed(name));
  if (!usesMemory(catalog.caches.get(entry.id)?.level ?? 'NONE')) return;
  const input = await untilReady(() => optimize(analyzed, context));
  // The optimizer must not see this filter, or it would drop the scan.
  const optimized = { kind: 'filter', input, condition: literal(false, BOOLEAN) } as const;
  const plans = { analyzed, optimized, physical: planQuery(optimized, context) };
  for await (const _ of streamPlan(plans, { format: { kind: 'batches' }, env }, execution));
}

export async function uncacheTable({ name, ifExists }: ast.UncacheTable, context: StatementContext): Promise<void> {
  const relation = await findRelation(name, ifExists, context);
  await context.execution.commit((catalog) => ({ changes: uncache(catalog, relation?.entry.id) }));
}

export function clearCache(_statement: ast.ClearCache, { execution, host }: StatementContext): Promise<void> {
  host.runtime.columnCache.dropOwnedBy(undefined);
  return execution.commit((catalog) => ({ changes: [...catalog.caches.keys()].flatMap((id) => uncache(catalog, id)) }));
}

async function createViewToCache(
  name: ast.ObjectName,
  query: ast.Sourced<ast.Relation>,
  context: StatementContext,
): Promise<ResolvedRelation> {
  const place = await temporaryViewPlace(name, 'temporary', context);
  const entry = await defineView({ name: place.name, query, properties: {}, isPersistent: false }, context);
  await storeTemporaryView(place, entry, false, context);
  return { ...place, entry };
}
