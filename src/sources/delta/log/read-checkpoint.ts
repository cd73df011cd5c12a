import { batchRows } from '../../../columns/column-reader.ts';
import type { DataFile } from '../../../plan/file-set.ts';
import { type Field, structType } from '../../../types/data-type.ts';
import { UTC_ENVIRONMENT } from '../../../types/environment.ts';
import type { Row } from '../../../types/value.ts';
import type { FormatContext } from '../../format.ts';
import { parquetFormat } from '../../parquet/index.ts';
import { loadFooter } from '../../parquet/metadata/footer.ts';
import { findNode } from '../../parquet/metadata/schema-tree.ts';
import type { FileStatus, Storage } from '../../storage.ts';
import { parsedStatisticsText } from '../table/statistics.ts';
import type { Action } from './actions.ts';
import { objectOfRow, STATE_COLUMNS, V2_COLUMNS } from './checkpoint-columns.ts';
import { damagedLog, readActions } from './commits.ts';
import type { Checkpoint } from './listing.ts';
import { logPath, resolveUri } from './locations.ts';

const PARSED_STATISTICS = 'stats_parsed';
const COLUMNS = [...STATE_COLUMNS, ...V2_COLUMNS];

/** The actions of all its parts, and of the sidecar files that they name, some at a time. */
export async function* readCheckpoint(root: string, { parts }: Checkpoint, storage: Storage): AsyncGenerator<Action[]> {
  const files = [...parts];
  for (const file of files) {
    const pieces = file.path.endsWith('.json') ? [await readActions(file, storage)] : readParquet(file, storage);
    for await (const actions of pieces) {
      for (const { sidecar } of actions) if (sidecar) files.push(await findSidecar(root, sidecar.path, storage));
      yield actions;
    }
  }
}

async function findSidecar(root: string, uri: string, storage: Storage): Promise<FileStatus> {
  const status = await storage.status(resolveUri(logPath(root, '_sidecars'), uri));
  if (status === undefined) throw damagedLog(root, `the sidecar ${uri} of its checkpoint is missing`);
  return status;
}

async function* readParquet(status: FileStatus, storage: Storage): AsyncGenerator<Action[]> {
  const file = { ...status, partitionValues: [] };
  const context = { storage, options: {}, env: UTC_ENVIRONMENT };
  const parsed = await parsedStatisticsField(file, context);
  const schema = parsed === undefined ? COLUMNS : [...COLUMNS, { name: 'add', type: structType([parsed]) }];
  const request = { ...context, schema, ordinals: [...schema.keys()], ranges: new Map() };
  const types = schema.map(({ type }) => type);
  const reader = parquetFormat.createReader(request);
  try {
    for (const split of await parquetFormat.split(file, request)) {
      for await (const batch of reader.read(split)) yield batchRows(batch, types).map((row) => actionOf(row, parsed));
    }
  } finally {
    reader.close();
  }
}

function actionOf(row: Row, parsed: Field | undefined): Action {
  const action: Action = objectOfRow(row, COLUMNS);
  if (parsed === undefined || action.add === undefined) return action;
  const [statistics] = row[COLUMNS.length] as Row;
  return { add: { ...action.add, stats: parsedStatisticsText(statistics, parsed.type) } };
}

/** Present where a checkpoint has its statistics only as a struct. */
async function parsedStatisticsField(file: DataFile, context: FormatContext): Promise<Field | undefined> {
  const node = findNode((await loadFooter(file, context.storage)).columns, { name: 'add' }, true);
  const stored = node?.kind === 'group' ? node.fields.map((field) => field.name) : [];
  if (stored.includes('stats') || !stored.includes(PARSED_STATISTICS)) return undefined;
  const type = (await parquetFormat.inferSchema([file], context)).find((field) => field.name === 'add')?.type;
  return type?.kind === 'struct' ? type.fields.find((field) => field.name === PARSED_STATISTICS) : undefined;
}
