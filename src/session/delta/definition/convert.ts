import { randomUUID } from 'node:crypto';
import { uncache } from '../../../catalog/catalog.ts';
import { deltaRootOf } from '../../../catalog/delta-tables.ts';
import type { TableEntry } from '../../../catalog/entries.ts';
import { findByName, quoteName } from '../../../catalog/names.ts';
import { untilReady } from '../../../catalog/pending-results.ts';
import { findFormat } from '../../../catalog/providers.ts';
import type { ResolvedRelation } from '../../../catalog/usage.ts';
import { notImplemented, SqlError } from '../../../errors/sql-error.ts';
import type * as ast from '../../../parser/ast/index.ts';
import { fileUrl } from '../../../plan/file-facts.ts';
import { type FileSet, withFilesListed } from '../../../plan/file-set.ts';
import { blankTable, redefine } from '../../../sources/delta/define/define-table.ts';
import { readGivenProperties } from '../../../sources/delta/define/given-properties.ts';
import { nullableField } from '../../../sources/delta/define/new-fields.ts';
import type { AddFile } from '../../../sources/delta/log/actions.ts';
import { findSnapshot } from '../../../sources/delta/log/load-snapshot.ts';
import { logPath, relativeUri } from '../../../sources/delta/log/locations.ts';
import type { TableState } from '../../../sources/delta/log/snapshot.ts';
import { layoutOf, mappingMode } from '../../../sources/delta/table/layout.ts';
import { partitionText } from '../../../sources/delta/table/partition-values.ts';
import { statisticsOfFile } from '../../../sources/delta/write/file-statistics.ts';
import { openFileSet } from '../../../sources/open-file-set.ts';
import { currentEntry, relationNotFound } from '../../commands/targets.ts';
import { type Effect, effect } from '../../statement/action.ts';
import type { StatementContext } from '../../statement/statement-context.ts';
import { checkMayWriteTo } from '../target.ts';
import { commitTransaction } from '../writing.ts';
import { deltaEntry } from './create-table.ts';

/** Gives Parquet files a log where they are. A Delta table stays as it is. */
export function convertToDelta(statement: ast.ConvertToDelta, context: StatementContext): Effect {
  return effect('CONVERT', async () => {
    const parts = await context.partsOf(statement.name);
    const relation = await context.lookUp((lookup) => lookup.resolve(parts) ?? lookup.resolvePath(parts));
    if (relation === undefined) throw relationNotFound(parts, statement.name.position);
    const { entry } = relation;
    if (deltaRootOf(entry) !== undefined && relation.scope !== 'path') return;
    if (entry.kind === 'table' && findFormat(entry.provider) === 'parquet')
      return convertTable(statement, { ...relation, entry }, context);
    const root = entry.kind === 'served' ? entry.path : relation.scope === 'path' ? relation.key : undefined;
    const isParquet = 'format' in entry && ['parquet', 'delta'].includes(entry.format);
    if (root === undefined || !isParquet || (await context.storage.status(root))?.isDirectory === false) {
      throw new SqlError(
        'DELTA_CONVERT_NON_PARQUET_TABLE',
        `${quoteName(parts)} is not a table or folder of Parquet files.`,
      );
    }
    if (await findSnapshot(root, context.storage)) return;
    await writeLog(statement, root, await folderFiles(statement, root, context), {}, context);
  });
}

async function convertTable(
  statement: ast.ConvertToDelta,
  relation: ResolvedRelation<TableEntry>,
  context: StatementContext,
): Promise<void> {
  const { entry, key } = relation;
  await context.host.takeLock();
  const opened = await context.openFiles(entry);
  const files = await untilReady(() => withFilesListed(opened));
  if (statement.partitionedBy.length > 0) checkPartitioning(statement, files);
  if (entry.columns.some(({ defaultText }) => defaultText !== undefined))
    throw notImplemented('converting a table with defaults');
  const converted = await findSnapshot(entry.location, context.storage);
  const table = converted ?? (await writeLog(statement, entry.location, files, entry, context));
  await context.execution.commit(async (catalog) => {
    if (currentEntry(relation, catalog) === entry) {
      // The new id stops any write that has begun on the old table.
      return {
        changes: [
          { collection: 'relations', key, entry: deltaEntry({ ...entry, id: randomUUID() }, table) },
          ...uncache(catalog, entry.id),
        ],
      };
    }
    if (converted === undefined) await context.storage.remove(logPath(entry.location));
    throw new SqlError('DELTA_CONCURRENT_WRITE', `${quoteName(relation.name)} changed while it was converted.`);
  });
}

async function folderFiles(
  statement: ast.ConvertToDelta,
  root: string,
  { storage, env }: StatementContext,
): Promise<FileSet> {
  const request = { format: 'parquet', paths: [root], options: { mergeSchema: 'true' } };
  const inferred = await openFileSet(request, storage, env);
  checkPartitioning(statement, inferred);
  const schema = inferred.schema.map((field) => findByName(statement.partitionedBy, field.name, env) ?? field);
  return openFileSet(
    { ...request, schema, partitionColumns: statement.partitionedBy.map(({ name }) => name) },
    storage,
    env,
  );
}

function checkPartitioning({ partitionedBy }: ast.ConvertToDelta, { schema, partitionColumnCount }: FileSet): void {
  const [given, found] = [partitionedBy, schema.slice(schema.length - partitionColumnCount)].map((fields) =>
    fields.map(({ name }) => name.toLowerCase()).join(', '),
  );
  if (given === found) return;
  throw new SqlError(
    'DELTA_UNEXPECTED_NUM_PARTITION_COLUMNS_FROM_FILE_NAME',
    `The files are partitioned by (${found}), and not by (${given}).`,
    {
      hint: 'Name those columns, with their types, after PARTITIONED BY.',
    },
  );
}

async function writeLog(
  { collectsStatistics }: ast.ConvertToDelta,
  root: string,
  { schema, partitionColumnCount, files, options }: FileSet,
  { comment, properties = {} }: Partial<TableEntry>,
  context: StatementContext,
): Promise<TableState> {
  await checkMayWriteTo(root, context);
  const blank = blankTable(root);
  const partitionColumns = schema.slice(schema.length - partitionColumnCount).map(({ name }) => name);
  const table = redefine(blank, {
    ...readGivenProperties(properties, blank.protocol),
    fields: schema.map(nullableField),
    partitionColumns,
    description: comment,
  });
  if (mappingMode(table.metadata) !== 'none')
    throw new SqlError(
      'DELTA_CONVERSION_UNSUPPORTED_COLUMN_MAPPING',
      'Turn column mapping on after converting the table.',
    );
  const added: AddFile[] = [];
  for (const file of files) {
    context.execution.checkCancelled();
    const texts = layoutOf(table).partitionColumns.map(({ stored }, index) => [
      stored.name,
      partitionText(file.partitionValues[index], stored.type),
    ]);
    added.push({
      path: file.path.startsWith(`${root}/`) ? relativeUri(file.path.slice(root.length + 1)) : fileUrl(file),
      partitionValues: Object.fromEntries(texts),
      size: file.size,
      modificationTime: Math.floor(file.modified),
      dataChange: true,
      stats: collectsStatistics
        ? await statisticsOfFile(file, table, { storage: context.storage, options, env: context.env })
        : undefined,
    });
  }
  await commitTransaction(
    { base: undefined, table, operation: 'CONVERT', metrics: { numConvertedFiles: added.length }, added },
    context,
  );
  return table;
}
