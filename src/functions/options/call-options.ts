import { SqlError } from '../../errors/sql-error.ts';
import type { Expression, Literal } from '../../plan/expression.ts';
import { isFoldable } from '../../plan/references.ts';
import { childTypes } from '../../types/data-type.ts';
import { dataTypeMismatch } from '../binding/errors.ts';
import type { CallSite } from '../definition.ts';
import { type FormatOptions, invalidOption, lowerCaseKeys } from './format-options.ts';

/** The options of a function such as `from_json`, which are written as `map('name', 'value', …)`. */
export function optionsOfCall(call: CallSite, written: Expression | undefined): FormatOptions {
  if (written === undefined) return {};
  if (written.kind !== 'call' || written.name !== 'map' || !isFoldable(written)) {
    throw new SqlError(
      'INVALID_OPTIONS.NON_MAP_FUNCTION',
      `The options of \`${call.name}\` must be a constant map(…).`,
    );
  }
  if (!childTypes(written.type).every(({ kind }) => kind === 'string')) {
    throw new SqlError('INVALID_OPTIONS.NON_STRING_TYPE', `The options of \`${call.name}\` must all be strings.`);
  }
  const entries = call.evaluate(written) as readonly [string, string | null][];
  const missing = entries.find(([, value]) => value === null);
  if (missing !== undefined) throw invalidOption(missing[0], 'a string, not NULL');
  return lowerCaseKeys(Object.fromEntries(entries as readonly [string, string][]));
}

/** The text from which `schema_of_json` or `schema_of_csv` infers a schema. */
export function sampleOfCall(call: CallSite): string {
  const { value } = call.args[0] as Literal;
  if (value !== null) return value as string;
  throw dataTypeMismatch('UNEXPECTED_NULL', `The text for \`${call.name}\` cannot be NULL.`);
}
