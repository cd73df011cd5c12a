import { isUtf8 } from 'node:buffer';
import { booleanOption, GUESS_OPTION } from '../../functions/options/format-options.ts';
import type { DataFile } from '../../plan/file-set.ts';
import type { FormatContext } from '../format.ts';
import { failedRead } from '../read-errors.ts';
import { type Framing, lineFraming, recordBlocks } from './blocks.ts';
import { detectEncoding, UTF8 } from './encodings.ts';
import { wholeFile } from './text-splits.ts';

/** How much of a served table is looked at. Otherwise, as in Spark, all of it is. */
const GUESS_SAMPLE_BYTES = 32 * 2 ** 20;

/** Shows `visit` the blocks that a schema or an option is inferred from, for as long as it returns true. */
export async function sampleBlocks(
  files: readonly DataFile[],
  framing: Framing,
  { options, storage }: FormatContext,
  visit: (block: Buffer, isStartOfFile: boolean) => boolean,
): Promise<void> {
  let budget = booleanOption(options, GUESS_OPTION, false) ? GUESS_SAMPLE_BYTES : Number.POSITIVE_INFINITY;
  for (const file of files) {
    try {
      let isStartOfFile = true;
      for await (const block of recordBlocks(wholeFile(file), framing, storage)) {
        budget -= block.length;
        if (!visit(block, isStartOfFile) || budget <= 0) return;
        isStartOfFile = false;
      }
    } catch (thrown) {
      throw failedRead(file.path, thrown);
    }
  }
}

/** What is not Unicode is most often from a program on Windows. */
export async function guessEncoding(files: readonly DataFile[], context: FormatContext): Promise<string> {
  let encoding = UTF8;
  await sampleBlocks(files, lineFraming(UTF8), context, (block, isStartOfFile) => {
    encoding = (isStartOfFile ? detectEncoding(block) : undefined) ?? (isUtf8(block) ? UTF8 : 'windows-1252');
    return encoding === UTF8;
  });
  return encoding;
}
