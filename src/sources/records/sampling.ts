import { booleanOption, GUESS_OPTION } from '../../functions/options/format-options.ts';
import type { DataFile } from '../../plan/file-set.ts';
import type { FormatContext } from '../format.ts';
import { type Framing, recordBlocks } from './blocks.ts';
import { failedAtLine } from './line-numbers.ts';
import { wholeFile } from './text-splits.ts';

/** How much of a served table is looked at. Otherwise, as in Spark, all of it is. */
const GUESS_SAMPLE_BYTES = 32 * 2 ** 20;

/** Shows `visit` the blocks that a schema or an option is inferred from, for as long as it returns true. */
export async function sampleBlocks(
  files: readonly DataFile[],
  framing: Framing,
  { options, storage }: FormatContext,
  visit: (block: Buffer, isStartOfFile: boolean) => boolean,
  limit = booleanOption(options, GUESS_OPTION, false) ? GUESS_SAMPLE_BYTES : Number.POSITIVE_INFINITY,
): Promise<void> {
  let budget = limit;
  for (const file of files) {
    let offset = 0;
    try {
      for await (const block of recordBlocks(wholeFile(file), framing, storage)) {
        budget -= block.length;
        if (!visit(block, offset === 0) || budget <= 0) return;
        offset += block.length;
      }
    } catch (thrown) {
      throw await failedAtLine(thrown, wholeFile(file), offset, framing, storage);
    }
  }
}
