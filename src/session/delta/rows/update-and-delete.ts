import { SqlError } from '../../../errors/sql-error.ts';
import type * as ast from '../../../parser/ast/index.ts';
import { totalSize } from '../../../sources/delta/log/actions.ts';
import { RowKind, type WrittenRows } from '../../../sources/delta/write/table-writer.ts';
import { type Effect, effect } from '../../statement/action.ts';
import type { StatementContext } from '../../statement/statement-context.ts';
import { openForWriting } from '../target.ts';
import { type Write, writeAndCommit } from '../writing.ts';
import { FilteredChange, predicateParameter, type Rewrite } from './filtered-change.ts';

export function update(statement: ast.Update, context: StatementContext): Promise<Effect> {
  return changeRows('UPDATE', statement, context);
}

export function deleteRows(statement: ast.Delete, context: StatementContext): Promise<Effect> {
  return changeRows('DELETE', statement, context);
}

export async function truncateTable(
  { name, partition, position }: ast.TruncateTable,
  context: StatementContext,
): Promise<Effect> {
  if (partition !== undefined) {
    throw new SqlError(
      'DELTA_TRUNCATE_TABLE_PARTITION_NOT_SUPPORTED',
      'To empty a partition of a Delta table, write DELETE.',
    );
  }
  return { ...(await deleteRows({ kind: 'delete', position, name }, context)), tag: 'TRUNCATE TABLE' };
}

async function changeRows(
  operation: 'UPDATE' | 'DELETE',
  statement: ast.Update | ast.Delete,
  context: StatementContext,
): Promise<Effect> {
  const target = await openForWriting(statement.name, operation, context, 'UNSUPPORTED_FEATURE.TABLE_OPERATION');
  const { snapshot } = target;
  const change = new FilteredChange({ ...statement, target, table: snapshot }, context);
  const perform = async (): Promise<number> => {
    const rewrite = await change.findRewrite();
    const { removed, reading, changedRows } = rewrite;
    const describe: Write['describe'] = (written) => ({
      base: snapshot,
      operation,
      parameters: { predicate: predicateParameter(statement.where) },
      metrics: {
        ...rewriteMetrics(rewrite, written),
        [operation === 'UPDATE' ? 'numUpdatedRows' : 'numDeletedRows']: changedRows,
      },
      removed,
      reading,
    });
    if (removed.length > 0) await writeAndCommit({ ...rewrite, table: snapshot, describe }, context);
    return changedRows;
  };
  return { ...effect(operation, perform), plan: await change.rowsOf([...snapshot.files.values()]) };
}

export function rewriteMetrics(
  { removed }: Rewrite,
  { added, changeFiles, counts }: WrittenRows,
): Record<string, number> {
  return {
    numRemovedFiles: removed.length,
    numRemovedBytes: totalSize(removed),
    numAddedFiles: added.length,
    numAddedBytes: totalSize(added),
    numAddedChangeFiles: changeFiles.length,
    numCopiedRows: counts[RowKind.copied],
  };
}
