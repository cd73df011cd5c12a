import { batchFromRows } from '../../../columns/batch-builder.ts';
import type { Field } from '../../../types/data-type.ts';
import { UTC_ENVIRONMENT } from '../../../types/environment.ts';
import { createParquetWriter } from '../../parquet/write/file-writer.ts';
import type { Storage, WritableFile } from '../../storage.ts';
import { featuresOf } from '../table/features.ts';
import { deletedFileRetention } from '../table/properties.ts';
import type { Action } from './actions.ts';
import { rowOfObject, STATE_COLUMNS, V2_COLUMNS } from './checkpoint-columns.ts';
import { CHECKPOINT_POINTER } from './listing.ts';
import { logPath, versionPrefix } from './locations.ts';
import type { Snapshot } from './snapshot.ts';

const BATCH_ACTIONS = 4096;

/** Writes the whole state of a table as one file, which appears all at once. */
export async function writeCheckpoint(snapshot: Snapshot, storage: Storage): Promise<void> {
  const { root, version, files } = snapshot;
  const isV2 = featuresOf(snapshot.protocol).includes('v2Checkpoint');
  const actions = [...(isV2 ? [{ checkpointMetadata: { version } }] : []), ...stateActions(snapshot)];
  const path = logPath(root, `${versionPrefix(version)}.checkpoint.parquet`);
  const bytes = await encode(path, actions, isV2 ? [...STATE_COLUMNS, ...V2_COLUMNS] : STATE_COLUMNS, storage);
  if (!(await storage.putIfAbsent(path, bytes))) return;
  const pointer = { version, size: actions.length, sizeInBytes: bytes.length, numOfAddFiles: files.size };
  await storage.put(logPath(root, CHECKPOINT_POINTER), Buffer.from(`${JSON.stringify(pointer)}\n`));
}

function stateActions({ protocol, metadata, applications, domains, files, tombstones }: Snapshot): Action[] {
  const oldestKept = Date.now() - deletedFileRetention(metadata);
  const recent = [...tombstones.values()].filter(({ deletionTimestamp }) => (deletionTimestamp ?? 0) > oldestKept);
  return [
    { protocol },
    { metaData: metadata },
    ...[...applications.values()].map((txn) => ({ txn })),
    ...[...domains.values()].map((domainMetadata) => ({ domainMetadata })),
    ...[...files.values()].map((file) => ({ add: { ...file, dataChange: false } })),
    ...recent.map((file) => ({ remove: { ...file, dataChange: false } })),
  ];
}

async function encode(
  path: string,
  actions: readonly Action[],
  columns: readonly Field[],
  storage: Storage,
): Promise<Uint8Array> {
  const pieces: Uint8Array[] = [];
  const inMemory: WritableFile = {
    append: async (bytes) => void pieces.push(Buffer.from(bytes)),
    close: async () => {},
  };
  const context = { storage: { ...storage, create: async () => inMemory }, options: {}, env: UTC_ENVIRONMENT };
  const writer = await createParquetWriter(path, columns, context);
  const types = columns.map(({ type }) => type);
  for (let start = 0; start < actions.length; start += BATCH_ACTIONS) {
    const rows = actions.slice(start, start + BATCH_ACTIONS).map((action) => rowOfObject(action, columns));
    await writer.write(batchFromRows(rows, types));
  }
  await writer.close();
  return Buffer.concat(pieces);
}
