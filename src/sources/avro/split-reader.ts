import { BatchBuilder } from '../../columns/batch-builder.ts';
import type { Batch } from '../../columns/column.ts';
import { AvroInput } from '../../functions/avro/codec/binary.ts';
import type { ReadRequest, Split } from '../format.ts';
import { expectData, failedRead } from '../read-errors.ts';
import { BlockFile } from './blocks.ts';
import { inflateBlock } from './codecs.ts';
import { loadHeader, MARK_BYTES } from './header.ts';
import { rowDecoder } from './table-rows.ts';

const BATCH_ROWS = 4096;
const BATCH_BYTES = 8 * 2 ** 20;
/** A record of nulls takes no bytes, so the length of a block does not limit its rows. */
const MAX_EMPTY_ROWS = 10_000_000;

/** The blocks that follow the sync marks which start in a range of bytes. */
export interface RangeSplit extends Split {
  readonly start: number;
  readonly end: number;
}

export async function* readSplit({ file, start, end }: RangeSplit, request: ReadRequest): AsyncIterable<Batch> {
  const header = await loadHeader(file, request.storage);
  const builder = new BatchBuilder(request.ordinals.map((ordinal) => request.schema[ordinal].type));
  const opened = await request.storage.open(file.path);
  let place: string | undefined;
  try {
    const decodeRow = rowDecoder(header, file.path, request);
    opened.expect?.([{ start, end }]);
    const blocks = new BlockFile(opened, file.size, header.mark);
    let batchBytes = 0;
    for (let mark = await blocks.findMark(start, end); mark < end && mark + MARK_BYTES < file.size; ) {
      place = `the block at byte ${mark + MARK_BYTES}`;
      const block = await blocks.readBlock(mark + MARK_BYTES);
      const bytes = await inflateBlock(header.codec, block.stored);
      expectData(block.rowCount <= bytes.length + MAX_EMPTY_ROWS, 'it has an impossible number of rows');
      const input = new AvroInput(bytes);
      for (let left = block.rowCount; left > 0; left--) {
        const rowStart = input.position;
        builder.append(decodeRow(input));
        batchBytes += input.position - rowStart;
        if (builder.length < BATCH_ROWS && batchBytes < BATCH_BYTES) continue;
        yield builder.view();
        builder.reset();
        batchBytes = 0;
      }
      expectData(input.position === bytes.length, 'it is longer than its rows');
      mark = block.end;
    }
    if (builder.length > 0) yield builder.view();
  } catch (thrown) {
    throw failedRead(file.path, thrown, place);
  } finally {
    await opened.close();
  }
}
