import { booleanOption, type FormatOptions, GUESS_OPTION } from '../../functions/options/format-options.ts';
import type { DataFile } from '../../plan/file-set.ts';
import type { FormatContext } from '../format.ts';
import { lineFraming } from '../records/blocks.ts';
import { wholeLinesLength } from '../records/lines.ts';
import { guessEncoding, sampleBlocks } from '../records/sampling.ts';
import { CsvRecords } from './csv-records.ts';
import { guessLayout } from './guess-layout.ts';

const BASE_OPTIONS = { header: 'true', inferschema: 'true', mode: 'FAILFAST' };
const HEAD_BYTES = 64 * 1024;

/** For a served file, works out the options that its owner would have given. */
export async function guessOptions(files: readonly DataFile[], context: FormatContext): Promise<FormatOptions> {
  if (!booleanOption(context.options, GUESS_OPTION, false) || files.length === 0) return context.options;
  const encoding = await guessEncoding(files, context);
  const layout = guessLayout(await readHead(files[0], encoding, context), files[0].path, context.env);
  const options = { ...BASE_OPTIONS, encoding, ...layout, ...context.options };
  return { multiline: String(await hasLineEndInQuotes(files, { ...context, options })), ...options };
}

async function readHead(file: DataFile, encoding: string, context: FormatContext): Promise<Buffer> {
  let head = Buffer.alloc(0);
  await sampleBlocks([file], lineFraming(encoding), context, (block) => {
    head = Buffer.concat([head, block]);
    return head.length < HEAD_BYTES;
  });
  if (head.length <= HEAD_BYTES) return head;
  return head.subarray(0, wholeLinesLength(head.subarray(0, HEAD_BYTES), undefined) || head.length);
}

/** Files without any can be cut at line ends, and read in parallel. */
async function hasLineEndInQuotes(files: readonly DataFile[], context: FormatContext): Promise<boolean> {
  const records = new CsvRecords(context.options);
  await sampleBlocks(files, records.framing, context, (block) => {
    if (!block.includes('"')) return true;
    records.startBlock(block);
    while (records.next()) if (records.fields.isUnclosed) return false;
    return true;
  });
  return records.fields.isUnclosed;
}
