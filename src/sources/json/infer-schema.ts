import { SqlError } from '../../errors/sql-error.ts';
import { JsonShape, JsonTypeInference } from '../../functions/json/text/type-inference.ts';
import { booleanOption, GUESS_OPTION } from '../../functions/options/format-options.ts';
import { corruptColumnName, parseModeOf } from '../../functions/options/parse-mode.ts';
import { singleVariantColumn } from '../../functions/options/single-variant.ts';
import type { DataFile } from '../../plan/file-set.ts';
import { type Field, STRING, VARIANT } from '../../types/data-type.ts';
import type { FormatContext, Guess } from '../format.ts';
import { UnfitFile } from '../read-errors.ts';
import { guessEncoding } from '../records/guess-encoding.ts';
import { malformedRecord } from '../records/malformed-records.ts';
import { sampleBlocks } from '../records/sampling.ts';
import { JsonRecords, NOT_AN_OBJECT } from './json-records.ts';
import { UsualShapes } from './usual-shapes.ts';

export async function inferSchema(files: readonly DataFile[], context: FormatContext): Promise<Field[]> {
  const { options, env } = context;
  const variantName = singleVariantColumn(options);
  if (variantName !== undefined) return [{ name: variantName, type: VARIANT }];
  const records = new JsonRecords(options);
  const inference = new JsonTypeInference(options, env);
  const mode = parseModeOf(options);
  const isGuessed = booleanOption(options, GUESS_OPTION, false);
  const root = new JsonShape();
  const usualShapes = new UsualShapes(records, inference, root);
  let lastFault: string | undefined;
  const visit = (block: Buffer): boolean => {
    records.startBlock(block);
    while (records.nextDocument()) {
      lastFault = records.findFault();
      if (lastFault === undefined) while (records.nextRow()) inference.observe(records.reader, 'object', root);
      else if (mode === 'PERMISSIVE') root.field(corruptColumnName(options, env)).addScalar(STRING);
      else if (mode === 'FAILFAST') throw malformedRecord(records, lastFault, isGuessed);
      usualShapes.observeLines();
    }
    return true;
  };
  // A key that a sample missed would never be read.
  await sampleBlocks(files, records.framing, context, visit, Number.POSITIVE_INFINITY).catch((thrown: unknown) => {
    throw thrown instanceof UnfitFile && !isGuessed ? inferenceFailure(thrown, lastFault) : thrown;
  });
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

/** Spark's classes for a malformed record that is met before any scan. */
function inferenceFailure(error: SqlError, fault: string | undefined): SqlError {
  const errorClass =
    fault === NOT_AN_OBJECT ? 'INVALID_JSON_RECORD_TYPE' : 'MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION';
  return new SqlError(errorClass, error.sentence, error);
}
