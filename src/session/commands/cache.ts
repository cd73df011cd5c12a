import { uncache } from '../../catalog/catalog.ts';
import type { ResolvedRelation } from '../../catalog/usage.ts';
import type * as ast from '../../parser/ast/index.ts';
import { StatementContext } from '../statement/statement-context.ts';
import { tableNamed } from '../statement/syntax-tree.ts';
import { findRelation, requireRelation } from './targets.ts';
import { storeTemporaryView, temporaryViewPlace } from './temporary-view.ts';
import { defineView } from './view-definition.ts';

export async function cacheTable({ name, query, lazy }: ast.CacheTable, context: StatementContext): Promise<void> {
  const { execution } = context;
  const relation =
    query === undefined ? await requireRelation(name, context) : await createViewToCache(name, query, context);
  const key = relation.entry.id;
  await execution.commit(({ caches }) =>
    caches.has(key) ? undefined : { changes: [{ collection: 'caches', key, entry: {} }] },
  );
  // Looking a cached relation up computes its rows.
  if (!lazy) await new StatementContext(execution).analyzeQuery(tableNamed(relation.name));
}

export async function uncacheTable({ name, ifExists }: ast.UncacheTable, context: StatementContext): Promise<void> {
  const relation = await findRelation(name, ifExists, context);
  await context.execution.commit((catalog) => ({ changes: uncache(catalog, relation?.entry.id) }));
}

export function clearCache(_statement: ast.ClearCache, { execution }: StatementContext): Promise<void> {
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
