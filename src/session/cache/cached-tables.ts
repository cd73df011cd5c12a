import { analyzeQuery } from '../../analyzer/index.ts';
import type { CachedRows, CacheEntry } from '../../catalog/entries.ts';
import type { CatalogLookup, CatalogRelation } from '../../catalog/lookup.ts';
import { PendingResults } from '../../catalog/pending-results.ts';
import { type LookupScope, StatementLookup } from '../../catalog/statement-lookup.ts';
import { usesMemory } from '../../catalog/storage-levels.ts';
import { type ResolvedRelation, Usage } from '../../catalog/usage.ts';
import { loadUdf } from '../../functions/udf/index.ts';
import { declaredSchema } from '../../plan/file-set.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { tableNamed } from '../statement/syntax-tree.ts';
import { copyRows } from './copy-rows.ts';

/** Parsing these again would cost far more than reading a copy, and the files hold no statistics. */
const COPIED_FORMATS = new Set(['csv', 'json', 'xml']);

/**
 * Reads cached relations for one statement. A table of binary files is scanned as usual, and keeps the columns that it
 * decodes. Any other relation is read from a copy of its rows, which is made first where it is missing or stale.
 */
export class CachedTables {
  private readonly context: StatementContext;
  private readonly computed = new PendingResults<CachedRows>();

  constructor(context: StatementContext) {
    this.context = context;
  }

  read(relation: ResolvedRelation, cache: CacheEntry, scope: LookupScope): CatalogRelation {
    const opened = new StatementLookup(scope).open(relation);
    if (opened.kind !== 'files' || COPIED_FORMATS.has(opened.files.format))
      return this.readCopy(relation, cache, scope) ?? opened;
    return usesMemory(cache.level) ? { ...opened, files: { ...opened.files, cachedTable: cache.id } } : opened;
  }

  private readCopy(relation: ResolvedRelation, cache: CacheEntry, scope: LookupScope): CatalogRelation | undefined {
    const usage = new Usage();
    const uncached = new StatementLookup({ ...scope, usage, listsAllFiles: true }).open(relation);
    const plan = analyzeQuery(
      tableNamed(relation.name),
      this.context.analysisContext(scope.env, holdingOnly(uncached)),
    );
    const fingerprint = usage.fingerprint();
    scope.usage.inputs.push(fingerprint);
    let { rows } = cache;
    if (rows?.fingerprint !== fingerprint) {
      if (this.context.surroundings.dryRun) return undefined;
      rows = this.computed.get(cache.id, () => this.compute(relation.entry.id, cache, plan, usage));
    }
    const { copy, statistics } = rows;
    const schema = uncached.kind === 'files' ? declaredSchema(uncached.files) : rows.schema;
    return { kind: 'memory', name: relation.name, schema, batches: [], copy, statistics };
  }

  private async compute(key: string, cache: CacheEntry, plan: LogicalPlan, usage: Usage): Promise<CachedRows> {
    for (const udf of usage.udfs) await loadUdf(udf);
    const rows = { ...(await copyRows(plan, usesMemory(cache.level), this.context)), fingerprint: usage.fingerprint() };
    await this.context.execution.commit(({ caches }) => {
      const isWanted = caches.get(key)?.id === cache.id;
      return isWanted ? { changes: [{ collection: 'caches', key, entry: { ...cache, rows } }] } : undefined;
    });
    return rows;
  }
}

function holdingOnly(relation: CatalogRelation): CatalogLookup {
  const nothing = (): undefined => undefined;
  return {
    findRelation: () => relation,
    relationsBeside: () => [],
    findTemporaryFunction: nothing,
    findFunction: nothing,
    findVariable: nothing,
  };
}
