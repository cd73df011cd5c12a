import { SqlError } from '../../errors/sql-error.ts';
import type { Environment } from '../../types/environment.ts';
import { type FormatOptions, textOption } from './format-options.ts';

/** What becomes of a record that does not fit its schema. */
export type ParseMode = 'PERMISSIVE' | 'DROPMALFORMED' | 'FAILFAST';

/** As in Spark, an unknown mode is the default one. */
export function parseModeOf(options: FormatOptions): ParseMode {
  const mode = textOption(options, 'mode')?.toUpperCase();
  return mode === 'DROPMALFORMED' || mode === 'FAILFAST' ? mode : 'PERMISSIVE';
}

/** The column that, if a schema has it, gets the text of each malformed record. */
export function corruptColumnName(options: FormatOptions, env: Environment): string {
  const setting = env.settings['spark.sql.columnNameOfCorruptRecord'];
  return textOption(options, 'columnNameOfCorruptRecord') ?? setting ?? '_corrupt_record';
}

/** For a function such as `from_json`, which gives a value for each record and so cannot drop one. */
export function failsFast(options: FormatOptions, functionName: string): boolean {
  const mode = parseModeOf(options);
  if (mode !== 'DROPMALFORMED') return mode === 'FAILFAST';
  throw new SqlError('PARSE_MODE_UNSUPPORTED', `The mode of \`${functionName}\` is PERMISSIVE or FAILFAST.`);
}
