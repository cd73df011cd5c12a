import type { ReadableFile, Storage } from '../../storage.ts';
import type { RowGroupSplit } from '../split.ts';
import { HEADER_BYTES } from './page-stream.ts';

/** Opens a row group's file, and tells it which column chunks will be read. */
export async function openRowGroup({ file, chunks }: RowGroupSplit, storage: Storage): Promise<ReadableFile> {
  const opened = await storage.open(file.path, file);
  // The read of a page goes on into what may be the next header.
  opened.expect?.(Object.values(chunks).map(({ start, size }) => ({ start, end: start + size + HEADER_BYTES })));
  return opened;
}
