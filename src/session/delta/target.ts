import { deltaRootOf } from '../../catalog/delta-tables.ts';
import { quoteName } from '../../catalog/names.ts';
import type { Usage } from '../../catalog/usage.ts';
import type { ErrorClass } from '../../errors/error-classes.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import { checkWritable as checkWritableTable } from '../../sources/delta/define/define-table.ts';
import { newestSnapshot } from '../../sources/delta/log/load-snapshot.ts';
import type { Snapshot } from '../../sources/delta/log/snapshot.ts';
import { type Reading, readingAll } from '../../sources/delta/write/transaction.ts';
import { requireRelation } from '../commands/targets.ts';
import { checkMayWrite } from '../statement/role-check.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { checkWritable } from '../warehouse/writable.ts';
import { type DeltaTable, findDeltaTable } from './routing.ts';

const PAST_OPTION = /^(versionAsOf|timestampAsOf|readChangeFeed)$/i;

/** A table at the version that a statement works from. */
export interface Target extends DeltaTable {
  readonly snapshot: Snapshot;
}

export async function openForReading(
  name: ast.ObjectName,
  command: string,
  context: StatementContext,
  errorClass: ErrorClass = 'DELTA_ONLY_OPERATION',
): Promise<Target> {
  const table = await findDeltaTable(name, context);
  if (table !== undefined) return { ...table, snapshot: await newestSnapshot(table.root, context.storage) };
  const other = await requireRelation(name, context);
  throw new SqlError(errorClass, `${command} needs a Delta table, and ${quoteName(other.name)} is none.`, {
    position: name.position,
    hint: 'Create tables USING delta, or convert one of Parquet files with CONVERT TO DELTA.',
  });
}

export async function openForWriting(
  name: ast.ObjectName,
  command: string,
  context: StatementContext,
  errorClass?: ErrorClass,
): Promise<Target> {
  const target = await openForReading(name, command, context, errorClass);
  if ('options' in target.entry && Object.keys(target.entry.options).some((key) => PAST_OPTION.test(key))) {
    throw new SqlError(
      'INVALID_STATEMENT',
      `${quoteName(target.name)} shows a table's past, which ${command} cannot change.`,
    );
  }
  await checkMayWriteTo(target.root, context);
  checkWritableTable(target.snapshot);
  return target;
}

/** A commit needs no lock, so even a process that does not hold the warehouse may make one. */
export async function checkMayWriteTo(root: string, { session, host, storage }: StatementContext): Promise<void> {
  checkMayWrite(session);
  await checkWritable([root], host.options, host.unconfinedStorage);
  await storage.checkReadable(root);
}

/** A statement whose query or subqueries read the table that it changes depends on all of that table. */
export function readingOfQueries({ snapshot }: Pick<Target, 'snapshot'>, usage: Usage): Reading | undefined {
  const readsTarget = [...usage.relations.values()].some(({ entry }) => deltaRootOf(entry) === snapshot.root);
  return readsTarget ? readingAll(snapshot) : undefined;
}
