import { randomUUID } from 'node:crypto';
import { type BoundRelation, planOf } from '../../../analyzer/names/bound-relation.ts';
import { RowBinder } from '../../../analyzer/row-binder.ts';
import { BatchStatistics } from '../../../catalog/batch-statistics.ts';
import type { Usage } from '../../../catalog/usage.ts';
import type { Batch } from '../../../columns/column.ts';
import { copyBatch } from '../../../columns/concat.ts';
import type * as ast from '../../../parser/ast/index.ts';
import type { LogicalPlan } from '../../../plan/logical-plan.ts';
import { streamBatches } from '../../statement/run-plan.ts';
import type { StatementContext } from '../../statement/statement-context.ts';

/** Gives the rows of the source for one mention, with columns of their own. */
export type SourceRows = (binder: RowBinder) => BoundRelation;

export function analyzeSource(
  { source, commonTables }: ast.Merge,
  usage: Usage,
  context: StatementContext,
): Promise<BoundRelation> {
  return context.analyze(
    (analysis) => {
      const binder = new RowBinder(analysis, commonTables);
      const relation = binder.relation(source);
      return { columns: relation.columns, plan: binder.finish(planOf(relation)) };
    },
    { usage },
  );
}

/** Computes the source once, so that each query of the MERGE sees the same rows. */
export async function withStoredSource<T>(
  source: BoundRelation,
  context: StatementContext,
  use: (rows: SourceRows) => Promise<T>,
): Promise<T> {
  const { runtime } = context.host;
  const owner = randomUUID();
  try {
    const batches: Batch[] = [];
    const figures = new BatchStatistics();
    for await (const batch of streamBatches(source.plan, context)) {
      figures.add(batch);
      batches.push(copyBatch(batch, runtime.memoryOf(owner)));
    }
    const statistics = figures.total();
    return await use(() => {
      const columns = source.columns.map(({ attribute, qualifier }) => ({
        attribute: { ...attribute, id: context.ids.next() },
        qualifier,
      }));
      const output = columns.map(({ attribute }) => attribute);
      const plan: LogicalPlan = {
        kind: 'memoryScan',
        name: 'source',
        batches,
        statistics,
        output,
        ordinals: [...output.keys()],
      };
      return { plan, columns };
    });
  } finally {
    runtime.release(owner);
  }
}
