import { BatchBuilder } from '../../columns/batch-builder.ts';
import type { Batch } from '../../columns/column.ts';
import type { ReadRequest, SplitReader } from '../format.ts';
import { type Framing, recordBlocks } from './blocks.ts';
import { failedAtLine } from './line-numbers.ts';
import type { TextSplit } from './text-splits.ts';

const BATCH_ROWS = 8192;

/** The part of reading a split that differs between CSV, JSON and plain text. */
export interface RecordDecoder {
  readonly framing: Framing;
  startSplit?(split: TextSplit): void;
  startBlock(block: Buffer): void;
  /** Takes the next step through the block, which adds one row or none. Returns false at its end. */
  decodeNext(output: BatchBuilder): boolean;
}

export function recordReader(
  decoder: RecordDecoder,
  { schema, ordinals, storage }: ReadRequest,
): SplitReader<TextSplit> {
  const output = new BatchBuilder(ordinals.map((ordinal) => schema[ordinal].type));
  const fill = (): boolean => {
    output.reset();
    while (output.length < BATCH_ROWS) {
      if (!decoder.decodeNext(output)) return false;
    }
    return true;
  };
  return {
    async *read(split): AsyncIterable<Batch> {
      let offset = 0;
      try {
        decoder.startSplit?.(split);
        for await (const block of recordBlocks(split, decoder.framing, storage)) {
          decoder.startBlock(block);
          while (fill()) yield output.view();
          if (output.length > 0) yield output.view();
          offset += block.length;
        }
      } catch (thrown) {
        throw await failedAtLine(thrown, split, offset, decoder.framing, storage);
      }
    },
    close: () => {},
  };
}
