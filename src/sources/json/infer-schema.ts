import { SqlError } from '../../errors/sql-error.ts';
import { JsonShape, JsonTypeInference } from '../../functions/json/text/type-inference.ts';
import { booleanOption, type FormatOptions, GUESS_OPTION } from '../../functions/options/format-options.ts';
import { corruptColumnName, parseModeOf } from '../../functions/options/parse-mode.ts';
import { singleVariantColumn } from '../../functions/options/single-variant.ts';
import type { DataFile } from '../../plan/file-set.ts';
import { type Field, STRING, VARIANT } from '../../types/data-type.ts';
import type { FormatContext, Guess } from '../format.ts';
import { guessEncoding } from '../records/guess-encoding.ts';
import { malformedRecord } from '../records/malformed-records.ts';
import { sampleBlocks } from '../records/sampling.ts';
import { JsonRecords, NOT_AN_OBJECT } from './json-records.ts';

export async function inferSchema(files: readonly DataFile[], context: FormatContext): Promise<Field[]> {
  const { options, env } = context;
  const variantName = singleVariantColumn(options);
  if (variantName !== undefined) return [{ name: variantName, type: VARIANT }];
  const records = new JsonRecords(options);
  const inference = new JsonTypeInference(options, env);
  const mode = parseModeOf(options);
  const root = new JsonShape();
  let failure: SqlError | undefined;
  const visit = (block: Buffer): boolean => {
    records.startBlock(block);
    while (failure === undefined && records.nextDocument()) {
      const fault = records.findFault();
      if (fault === undefined) while (records.nextRow()) inference.observe(records.reader, 'object', root);
      else if (mode === 'PERMISSIVE') root.field(corruptColumnName(options, env)).addScalar(STRING);
      else if (mode === 'FAILFAST') failure = inferenceFailure(records, fault, options);
    }
    return failure === undefined;
  };
  // A key that a sample missed would never be read.
  await sampleBlocks(files, records.framing, context, visit, Number.POSITIVE_INFINITY);
  if (failure) throw failure;
  const type = inference.typeOf(root);
  return type?.kind === 'struct' ? [...type.fields] : [];
}

/** A served file is JSON Lines if each of its first lines is whole rows, and otherwise one document. */
export async function guessJson(files: readonly DataFile[], context: FormatContext): Promise<Guess> {
  const { encoding, notices } = await guessEncoding(files, context);
  const byLines = { mode: 'FAILFAST', allowcomments: 'true', encoding, ...context.options };
  const records = new JsonRecords(byLines);
  let isLines = true;
  await sampleBlocks(files, records.framing, context, (block) => {
    records.startBlock(block);
    while (isLines && records.nextDocument()) isLines = records.findFault() === undefined;
    return false;
  });
  const options = { multiline: String(!isLines), ...byLines };
  return { options, notices, schema: await inferSchema(files, { ...context, options }) };
}

function inferenceFailure(records: JsonRecords, fault: string, options: FormatOptions): SqlError {
  // The error for a served file must name it, which `sampleBlocks` does for what is thrown.
  if (booleanOption(options, GUESS_OPTION, false)) throw malformedRecord(records, fault, true);
  const error = malformedRecord(records, fault, false);
  return fault === NOT_AN_OBJECT ? new SqlError('INVALID_JSON_RECORD_TYPE', error.sentence, error) : error;
}
