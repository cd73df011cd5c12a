import type { ErrorClass } from '../../../errors/error-classes.ts';
import { SqlError } from '../../../errors/sql-error.ts';
import type { Action, AddFile } from '../log/actions.ts';
import { commitInfoOf } from '../log/commits.ts';
import { resolveUri } from '../log/locations.ts';
import type { Transaction } from './transaction.ts';

/** Fails unless the transaction would have done just the same, had it begun after the commit that got in before it. */
export async function checkNoConflict(
  transaction: Transaction,
  winner: readonly Action[],
  version: number,
): Promise<void> {
  const { table, reading, removed = [] } = transaction;
  const conflict = (errorClass: ErrorClass, deed: string): SqlError => {
    const operation = commitInfoOf(winner).operation ?? 'another commit';
    const sentence = `While the statement ran, ${operation} made version ${version} of ${table.root}, and ${deed}.`;
    return new SqlError(errorClass, sentence, { hint: 'Nothing was changed. Run the statement again.' });
  };
  if (winner.some(({ protocol }) => protocol)) throw conflict('DELTA_PROTOCOL_CHANGED', 'set its protocol');
  if (winner.some(({ metaData }) => metaData)) throw conflict('DELTA_METADATA_CHANGED', 'changed its definition');

  const gone = new Set(winner.flatMap(({ remove }) => (remove ? resolveUri(table.root, remove.path) : [])));
  const losesAny = (files: Iterable<AddFile>): boolean =>
    gone.size > 0 && [...files].some(({ path }) => gone.has(resolveUri(table.root, path)));
  if (losesAny(reading?.files ?? [])) throw conflict('DELTA_CONCURRENT_DELETE_READ', 'removed a file that it had read');
  if (losesAny(removed)) throw conflict('DELTA_CONCURRENT_DELETE_DELETE', 'removed a file that it also removes');

  const added = winner.flatMap(({ add }) => (add?.dataChange ? add : []));
  if (added.length > 0 && (await reading?.wouldRead(added))) {
    throw conflict('DELTA_CONCURRENT_APPEND', 'added rows that it would have read');
  }
}
