import { randomUUID } from 'node:crypto';
import { analyzeQuery } from '../../analyzer/index.ts';
import { statisticsOfBatches } from '../../catalog/batch-statistics.ts';
import type { CachedRows } from '../../catalog/entries.ts';
import type { CatalogLookup, CatalogRelation } from '../../catalog/lookup.ts';
import { PendingResults } from '../../catalog/pending-results.ts';
import { type LookupScope, memoryRelation, StatementLookup } from '../../catalog/statement-lookup.ts';
import { type ResolvedRelation, Usage } from '../../catalog/usage.ts';
import { loadUdf } from '../../functions/udf/index.ts';
import { declaredSchema } from '../../plan/file-set.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { fieldsOf } from './action.ts';
import { collectBatches } from './run-plan.ts';
import type { StatementContext } from './statement-context.ts';
import { tableNamed } from './syntax-tree.ts';

/** Reads cached relations for one statement. Rows that are missing or stale are computed first, and kept. */
export class CacheReader {
  private readonly context: StatementContext;
  private readonly computed = new PendingResults<CachedRows>();

  constructor(context: StatementContext) {
    this.context = context;
  }

  read(relation: ResolvedRelation, scope: LookupScope): CatalogRelation {
    const { id } = relation.entry;
    const usage = new Usage();
    const uncached = new StatementLookup({ ...scope, usage, listsAllFiles: true }).open(relation);
    const plan = analyzeQuery(
      tableNamed(relation.name),
      this.context.analysisContext(scope.env, holdingOnly(uncached)),
    );
    const fingerprint = usage.fingerprint();
    scope.usage.inputs.push(fingerprint);
    let rows = scope.catalog.caches.get(id)?.rows;
    if (rows?.fingerprint !== fingerprint) {
      if (this.context.surroundings.dryRun) return uncached;
      rows = this.computed.get(id, () => this.compute(id, plan, usage));
    }
    return memoryRelation(
      relation.name,
      uncached.kind === 'files' ? declaredSchema(uncached.files) : rows.schema,
      rows,
    );
  }

  private async compute(relationId: string, plan: LogicalPlan, usage: Usage): Promise<CachedRows> {
    const { execution, host } = this.context;
    const owner = randomUUID();
    let isKept = false;
    try {
      for (const udf of usage.udfs) await loadUdf(udf);
      const batches = await collectBatches(plan, owner, this.context);
      const rows = {
        owner,
        fingerprint: usage.fingerprint(),
        schema: fieldsOf(plan),
        batches,
        statistics: statisticsOfBatches(batches),
      };
      await execution.commit((catalog) => {
        const isWanted = catalog.caches.has(relationId);
        return isWanted ? { changes: [{ collection: 'caches', key: relationId, entry: { rows } }] } : undefined;
      });
      isKept = host.catalog.caches.get(relationId)?.rows?.owner === owner;
      return rows;
    } finally {
      if (!isKept) host.post({ kind: 'discard', owner });
    }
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
