import type { Identity } from '../../access/identity.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type { Statement } from '../../parser/ast/index.ts';
import { dirname } from '../../sources/locations.ts';
import type { Storage } from '../../sources/storage.ts';
import type { Commit } from '../messages.ts';

/** Any other kind is refused to readers. The statements inside a script, EXPLAIN or COPY are each checked in turn. */
const OPEN_TO_READERS: ReadonlySet<Statement['kind']> = new Set([
  ...(['query', 'compound', 'executeImmediate', 'explain', 'directive', 'transaction'] as const),
  ...(['use', 'set', 'setTimeZone', 'reset', 'showSetting', 'listSettings'] as const),
  ...(['declareVariable', 'setVariable', 'dropVariable'] as const),
  ...(['showCatalogs', 'showDatabases', 'showCurrentDatabase', 'showTables', 'showViews', 'showColumns'] as const),
  ...(['showTableExtended', 'showTableProperties', 'showPartitions', 'showFunctions', 'showCreateTable'] as const),
  ...(['describeTable', 'describeQuery', 'describeDatabase', 'describeFunction'] as const),
  ...(['describeHistory', 'describeDetail'] as const),
  // These serve temporary objects too. On any other, they are stopped before they stage a file or commit.
  ...(['createView', 'createSourceView', 'alterViewQuery', 'dropView', 'createFunction', 'dropFunction'] as const),
  ...(['createTable', 'insert', 'dropTable'] as const),
]);

export function checkMayRun(statement: Statement, identity: Identity): void {
  if (!OPEN_TO_READERS.has(statement.kind)) checkMayWrite(identity);
}

/** The main thread carries a commit out with the server's own rights. */
export async function checkMayCommit(commit: Commit, identity: Identity, storage: Storage): Promise<void> {
  const { changes, vacant = [], moves = [], retired = [] } = commit;
  const folders = new Set([...vacant, ...[...moves.map(({ to }) => to), ...retired].map((path) => dirname(path))]);
  // A reader's query may renew the rows of a cached table.
  const renewsCache = changes.length > 0 && changes.every(({ collection, entry }) => collection === 'caches' && entry);
  if (!renewsCache || folders.size > 0) checkMayWrite(identity);
  for (const folder of folders) await storage.checkReadable(folder);
}

export function checkMayWrite({ user, role }: Identity): void {
  if (role !== 'reader') return;
  throw new SqlError('PERMISSION_DENIED', `${user} is a reader, and may change nothing that others can see.`, {
    hint: 'Readers may create temporary views, tables and functions.',
  });
}
