import { batchFromRows } from '../../columns/batch-builder.ts';
import type { Batch } from '../../columns/column.ts';
import { batchRows } from '../../columns/column-reader.ts';
import { castTo } from '../../functions/coercion/index.ts';
import type { Bucketing } from '../../parser/ast/index.ts';
import { reference } from '../../plan/build.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { outputOf } from '../../plan/plan-tree.ts';
import { type DataType, STRING } from '../../types/data-type.ts';
import type { Row } from '../../types/value.ts';
import { projectColumns, streamBatches } from '../statement/run-plan.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { bucketNumber, ordinalsOf } from './buckets.ts';
import {
  type FileDesign,
  type FilePlace,
  fileCreator,
  fileSchema,
  type OpenFile,
  type StagedFile,
} from './staged-file.ts';

export interface WriteRequest extends FileDesign {
  /** Its columns are `columns`, then any partition columns. */
  readonly plan: LogicalPlan;
  readonly bucketing?: Bucketing;
  /** For a staging folder that already holds files. */
  readonly firstFileNumber?: number;
}

/** The texts of a row's partition values, then that of any bucket number. */
type FileKey = readonly (string | null)[];

/** Writes a query's rows to synced files in the staging folder: one for each partition and bucket that has any. */
export async function stageFiles(request: WriteRequest, context: StatementContext): Promise<StagedFile[]> {
  const createFile = await fileCreator(request, context);
  const types = fileSchema(request.columns).map(({ type }) => type);
  const { firstFileNumber = 0 } = request;
  const staged: StagedFile[] = [];
  let open: { file: OpenFile; key: FileKey } | undefined;
  try {
    for await (const batch of streamBatches(groupedByFile(request, context), context)) {
      for (const { key, rows } of runsOf(batch, types)) {
        if (open !== undefined && !sameKey(open.key, key)) {
          staged.push(await open.file.finish());
          open = undefined;
        }
        open ??= { key, file: await createFile(firstFileNumber + staged.length, placeOf(key, request)) };
        await open.file.write(rows);
        await context.execution.breathe();
      }
    }
  } catch (thrown) {
    await open?.file.abandon();
    throw thrown;
  }
  return open === undefined ? staged : [...staged, await open.file.finish()];
}

export function rowCountOf(staged: readonly StagedFile[]): number {
  return staged.reduce((total, { rowCount }) => total + rowCount, 0);
}

/** Puts each row's `FileKey` after its data and sorts by it, so that only one file is open at a time. */
function groupedByFile({ plan, columns, bucketing }: WriteRequest, context: StatementContext): LogicalPlan {
  if (outputOf(plan).length === columns.length && bucketing === undefined) return plan;
  const input = projectColumns(plan, context, (all) => {
    const keys = all.slice(columns.length);
    if (bucketing !== undefined) {
      const hashed = ordinalsOf(bucketing.columns, columns).map((ordinal) => all[ordinal]);
      keys.push(bucketNumber(hashed, bucketing, context));
    }
    return [...all.slice(0, columns.length), ...keys.map((key) => castTo(key, STRING, context.env))];
  });
  const output = outputOf(input);
  const inBucket = ordinalsOf(bucketing?.sortColumns ?? [], columns).map((ordinal) => output[ordinal]);
  const keys = [...output.slice(columns.length), ...inBucket].map((column) => ({
    expression: reference(column),
    descending: false,
    nullsFirst: true,
  }));
  return { kind: 'sort', input, keys };
}

function placeOf(key: FileKey, { bucketing }: WriteRequest): FilePlace {
  return bucketing === undefined ? { values: key } : { values: key.slice(0, -1), bucket: Number(key.at(-1)) };
}

function sameKey(left: FileKey, right: FileKey): boolean {
  return left.every((text, index) => text === right[index]);
}

/** Cuts a batch where its key changes, and leaves the key's columns out. */
function* runsOf(batch: Batch, types: readonly DataType[]): Generator<{ key: FileKey; rows: Batch }> {
  const data = { length: batch.length, columns: batch.columns.slice(0, types.length) };
  const columns = batch.columns.slice(types.length);
  if (columns.length === 0) return yield { key: [], rows: data };
  const texts = batchRows(
    { length: batch.length, columns },
    columns.map(() => STRING),
  );
  const keys = texts.map((row) => row.map((text) => (text as string | null) || null));
  let allRows: Row[] | undefined;
  for (let start = 0, end = 1; end <= batch.length; end++) {
    const key = keys[start];
    if (end < batch.length && sameKey(keys[end], key)) continue;
    if (end - start === batch.length) return yield { key, rows: data };
    allRows ??= batchRows(data, types);
    yield { key, rows: batchFromRows(allRows.slice(start, end), types) };
    start = end;
  }
}
