import { CsvTypeInference } from '../../functions/csv/text/type-inference.ts';
import { booleanOption } from '../../functions/options/format-options.ts';
import type { DataFile } from '../../plan/file-set.ts';
import type { Field } from '../../types/data-type.ts';
import type { FormatContext } from '../format.ts';
import { sampleBlocks } from '../records/sampling.ts';
import { CsvRecords } from './csv-records.ts';
import { namesFromHeader, positionalName } from './header.ts';

/** Names from the first record and, with `inferSchema`, types from all the others. */
export async function inferSchema(files: readonly DataFile[], context: FormatContext): Promise<Field[]> {
  const { options, env } = context;
  const hasHeader = booleanOption(options, 'header', false);
  const infersTypes = booleanOption(options, 'inferSchema', false);
  const records = new CsvRecords(options);
  const inference = new CsvTypeInference(options, env);
  let first: string[] | undefined;
  await sampleBlocks(files, records.framing, context, (block, isStartOfFile) => {
    if (isStartOfFile) records.startSplit(true);
    records.startBlock(block);
    while (records.next()) {
      first ??= records.fields.texts();
      if (!infersTypes) return false;
      if (!hasHeader || !records.isFirst) inference.observe(records.fields);
    }
    return true;
  });
  const names = hasHeader ? namesFromHeader(first ?? [], options, env.caseSensitive) : [];
  return Array.from({ length: first?.length ?? 0 }, (_, index) => ({
    name: names.at(index) ?? positionalName(index),
    type: inference.typeOfColumn(index),
  }));
}
