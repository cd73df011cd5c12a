import { basename, join } from 'node:path';
import type { PartitionFile } from '../../catalog/entries.ts';
import { type PartitionValues, partitionKey } from '../../catalog/partitions.ts';
import { checkStorableColumns, formatOf } from '../../catalog/providers.ts';
import { batchFromRows } from '../../columns/batch-builder.ts';
import type { Batch } from '../../columns/column.ts';
import { batchRows } from '../../columns/column-reader.ts';
import { internalError, notImplemented } from '../../errors/sql-error.ts';
import { withoutLengths } from '../../functions/coercion/cast-to.ts';
import { castTo } from '../../functions/coercion/index.ts';
import { lowerCaseKeys } from '../../functions/options/format-options.ts';
import type { Properties } from '../../parser/ast/index.ts';
import { reference } from '../../plan/build.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { outputOf } from '../../plan/plan-tree.ts';
import type { FileWriter } from '../../sources/format.ts';
import { loadFormat } from '../../sources/formats.ts';
import { type DataType, type Field, STRING } from '../../types/data-type.ts';
import type { Row } from '../../types/value.ts';
import { projectColumns, streamBatches } from '../statement/run-plan.ts';
import type { StatementContext } from '../statement/statement-context.ts';

export interface WriteRequest {
  /** Its columns are `columns`, then any partition columns. */
  readonly plan: LogicalPlan;
  readonly columns: readonly Field[];
  readonly provider: string;
  readonly options: Properties;
  readonly staging: string;
  /** For a staging folder that already holds files. */
  readonly firstFileNumber?: number;
}

export interface StagedFile {
  readonly path: string;
  readonly values: PartitionValues;
  readonly file: PartitionFile;
  readonly rowCount: number;
}

interface OpenFile {
  readonly path: string;
  readonly values: PartitionValues;
  readonly writer: FileWriter;
  rowCount: number;
}

/** Writes a query's rows to synced files in the staging folder: one file for each partition that has any. */
export async function stageFiles(request: WriteRequest, context: StatementContext): Promise<StagedFile[]> {
  const schema = request.columns.map(({ name, type }) => ({ name, type: withoutLengths(type) }));
  const createFile = await fileCreator(request, schema, context);
  const types = schema.map(({ type }) => type);
  const staged: StagedFile[] = [];
  let open: OpenFile | undefined;
  try {
    for await (const batch of streamBatches(groupedByPartition(request.plan, types.length, context), context)) {
      for (const { values, rows } of partitionRuns(batch, types)) {
        if (open !== undefined && partitionKey(open.values) !== partitionKey(values)) {
          staged.push(await finish(open, context));
          open = undefined;
        }
        open ??= { ...(await createFile(staged.length)), values, rowCount: 0 };
        await open.writer.write(rows);
        open.rowCount += rows.length;
      }
    }
  } catch (thrown) {
    // The file is about to be removed, and the first failure is the one to report.
    await open?.writer.close().catch(() => {});
    throw thrown;
  }
  return open === undefined ? staged : [...staged, await finish(open, context)];
}

export function rowCountOf(staged: readonly StagedFile[]): number {
  return staged.reduce((total, { rowCount }) => total + rowCount, 0);
}

async function fileCreator(
  { provider, options, staging, firstFileNumber = 0 }: WriteRequest,
  schema: readonly Field[],
  { host, env }: StatementContext,
): Promise<(number: number) => Promise<Pick<OpenFile, 'path' | 'writer'>>> {
  const formatName = formatOf(provider);
  checkStorableColumns(formatName, schema);
  const format = await loadFormat(formatName);
  const createWriter = format.createWriter?.bind(format);
  if (createWriter === undefined) throw notImplemented(`writing the ${formatName} format`);
  const formatContext = { storage: host.storage, options: lowerCaseKeys(options), env };
  const suffix = format.fileSuffix?.(formatContext) ?? `.${formatName}`;
  return async (number) => {
    const path = join(
      staging,
      `part-${String(firstFileNumber + number).padStart(5, '0')}-${basename(staging)}-c000${suffix}`,
    );
    return { path, writer: await createWriter(path, schema, formatContext) };
  };
}

async function finish({ path, values, writer, rowCount }: OpenFile, { host }: StatementContext): Promise<StagedFile> {
  await writer.close();
  const status = await host.storage.status(path);
  if (status === undefined) throw internalError(`The file ${path} vanished while it was written.`);
  return {
    path,
    values,
    rowCount,
    file: { name: basename(path), size: status.size, modified: status.modified, rowCount },
  };
}

/** Turns the partition columns into text and sorts by them, so that only one file is open at a time. */
function groupedByPartition(plan: LogicalPlan, dataWidth: number, context: StatementContext): LogicalPlan {
  if (outputOf(plan).length === dataWidth) return plan;
  const input = projectColumns(plan, context, (columns) =>
    columns.map((column, index) => (index < dataWidth ? column : castTo(column, STRING, context.env))),
  );
  const partitionColumns = outputOf(input).slice(dataWidth);
  const keys = partitionColumns.map((column) => ({
    expression: reference(column),
    descending: false,
    nullsFirst: true,
  }));
  return { kind: 'sort', input, keys };
}

/** Cuts a batch where its partition changes, and leaves the partition columns out. */
function* partitionRuns(batch: Batch, types: readonly DataType[]): Generator<{ values: PartitionValues; rows: Batch }> {
  const data = { length: batch.length, columns: batch.columns.slice(0, types.length) };
  const columns = batch.columns.slice(types.length);
  if (columns.length === 0) return yield { values: [], rows: data };
  const texts = batchRows(
    { length: batch.length, columns },
    columns.map(() => STRING),
  );
  const partitions = texts.map((row) => row.map((text) => (text as string | null) || null));
  let allRows: Row[] | undefined;
  for (let start = 0, end = 1; end <= batch.length; end++) {
    const values = partitions[start];
    if (partitions[end]?.every((value, index) => value === values[index])) continue;
    if (end - start === batch.length) return yield { values, rows: data };
    allRows ??= batchRows(data, types);
    yield { values, rows: batchFromRows(allRows.slice(start, end), types) };
    start = end;
  }
}
