import { notImplemented, SqlError } from '../../errors/sql-error.ts';

/** The options of a file format, or of a function such as `from_json`. Keys are in lower case. */
export type FormatOptions = Readonly<Record<string, string>>;

/** An option that is `true` for the files of a served folder, which are read as their owner meant them. */
export const GUESS_OPTION = 'firesteel.guess';

export function lowerCaseKeys(options: Readonly<Record<string, string>>): FormatOptions {
  return Object.fromEntries(Object.entries(options).map(([key, value]) => [key.toLowerCase(), value]));
}

export function textOption(options: FormatOptions, name: string): string | undefined {
  return options[name.toLowerCase()];
}

export function booleanOption(options: FormatOptions, name: string, fallback: boolean): boolean {
  const text = textOption(options, name)?.toLowerCase();
  if (text === undefined) return fallback;
  if (text !== 'true' && text !== 'false') throw invalidOption(name, 'true or false');
  return text === 'true';
}

/** For an option of Spark's that we lack, and that would change the answer unless it has its default value. */
export function refuseOption(options: FormatOptions, name: string, fallback?: string): void {
  const text = textOption(options, name);
  if (text !== undefined && text.toLowerCase() !== fallback?.toLowerCase()) throw notImplemented(`the option ${name}`);
}

export function invalidOption(name: string, wanted: string): SqlError {
  return new SqlError('INVALID_ARGUMENT', `The option ${name} must be ${wanted}.`);
}
