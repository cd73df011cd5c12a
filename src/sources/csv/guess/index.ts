import type { DataFile } from '../../../plan/file-set.ts';
import type { FormatContext, Guess } from '../../format.ts';
import { lineFraming } from '../../records/blocks.ts';
import { guessEncoding } from '../../records/guess-encoding.ts';
import { wholeLinesLength } from '../../records/lines.ts';
import { sampleBlocks } from '../../records/sampling.ts';
import { CsvRecords } from '../csv-records.ts';
import { guessLayout } from './layout.ts';
import { guessTable } from './table.ts';

const BASE_OPTIONS = { header: 'true', mode: 'FAILFAST' };
const HEAD_BYTES = 64 * 1024;

/** Works out the options and columns that the files' owner would have given. */
export async function guessCsv(files: readonly DataFile[], context: FormatContext): Promise<Guess> {
  const { encoding, notices } = await guessEncoding(files, context);
  const layout = guessLayout(await readHead(files[0], encoding, context), files[0].path, context.options);
  const byLines = { ...BASE_OPTIONS, encoding, ...layout.options, ...context.options };
  const options = { multiline: String(await hasLineEndInQuotes(files, { ...context, options: byLines })), ...byLines };
  const table = await guessTable(files, { ...context, options });
  return {
    options: { ...options, ...table.options },
    schema: table.schema,
    notices: [...notices, ...layout.notices, ...table.notices],
  };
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
