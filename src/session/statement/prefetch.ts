import type { CatalogLookup } from '../../catalog/lookup.ts';
import { Pending } from '../../errors/pending.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import { findNodes } from '../../parser/find-nodes.ts';

/** Opens all of a query's tables at once, where analysis alone would start over for each. */
export function prefetchTables(query: ast.Relation, catalog: CatalogLookup): void {
  const tables = findNodes(query, 'table');
  if (tables.length === 0) return;
  const commonTables = new Set(findNodes(query, 'with').flatMap((node) => node.tables.map(({ name }) => name)));
  const waits: Promise<unknown>[] = [];
  for (const { name, options } of tables) {
    if (name.kind !== 'name' || commonTables.has(name.parts[0])) continue;
    try {
      catalog.findRelation(name.parts, options);
    } catch (thrown) {
      // Analysis meets any error again, and knows its position.
      if (thrown instanceof Pending) waits.push(thrown.ready);
      else if (!(thrown instanceof SqlError)) throw thrown;
    }
  }
  if (waits.length > 0) throw new Pending(Promise.all(waits));
}
