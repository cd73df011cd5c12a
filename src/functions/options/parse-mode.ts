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
