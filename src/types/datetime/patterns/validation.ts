import type { ErrorClass } from '../../../errors/error-classes.ts';
import { SqlError } from '../../../errors/sql-error.ts';
import { type FieldToken, isMark, type Token } from './tokens.ts';

export type PatternUse = 'format' | 'parse';

const WEEK_BASED_LETTERS = 'YWwuec';
const REFUSED_LETTERS: Readonly<Record<PatternUse, string>> = { format: 'ABnNp', parse: 'ABnNpEFqQ' };
const LEGACY_LETTERS = 'GyMdkHmsSEDFwWahKzZYuXL';

/** Java allows longer runs of these letters, but Spark does not. */
const SPARK_LIMITS: Readonly<Record<string, number>> = { G: 4, M: 4, L: 4, E: 4, Q: 4, q: 4, y: 6 };

/** How often each of the other letters may repeat. */
const JAVA_COUNTS: readonly (readonly [letters: string, counts: readonly number[]])[] = [
  ['Fa', [1]],
  ['dHhKkms', [1, 2]],
  ['D', [1, 2, 3]],
  ['z', [1, 2, 3, 4]],
  ['XxZg', [1, 2, 3, 4, 5]],
  ['S', [1, 2, 3, 4, 5, 6, 7, 8, 9]],
  ['Ov', [1, 4]],
  ['V', [2]],
];

/** Whether Java's SimpleDateFormat, which Spark 2 used, takes the pattern. */
export function isLegacyPattern(tokens: readonly Token[]): boolean {
  return fieldsOf(tokens).every(
    ({ letter, count }) => LEGACY_LETTERS.includes(letter) && (letter !== 'X' || count <= 3),
  );
}

/** Raises Spark's error for a pattern that DateTimeFormatter, or Spark's use of it, does not allow. */
export function checkPattern(
  pattern: string,
  tokens: readonly Token[],
  use: PatternUse,
  hasLegacyRules: boolean,
): void {
  const fault = findFault(tokens, use);
  if (!fault) return;
  const [errorClass, reason] = fault;
  if (!hasLegacyRules) throw invalidPattern(pattern, reason);
  if (!isLegacyPattern(tokens)) throw invalidPattern(pattern, reason, errorClass);
  throw new SqlError(
    'INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION',
    `The datetime pattern '${pattern}' has not been valid since Spark 3: ${reason}.`,
    { hint: 'SET spark.sql.legacy.timeParserPolicy = LEGACY to use it as Spark 2 did.' },
  );
}

export function invalidPattern(
  pattern: string,
  reason: string,
  errorClass: ErrorClass = 'INVALID_DATETIME_PATTERN.WITH_SUGGESTION',
): SqlError {
  return new SqlError(errorClass, `The datetime pattern '${pattern}' is not valid: ${reason}.`);
}

function findFault(tokens: readonly Token[], use: PatternUse): [ErrorClass | undefined, string] | undefined {
  const fields = fieldsOf(tokens);
  const weekBased = fields.find(({ letter }) => WEEK_BASED_LETTERS.includes(letter));
  if (weekBased) {
    return ['INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_WEEK_BASED_PATTERN', `'${weekBased.letter}' counts in weeks`];
  }
  const refused = fields.find(({ letter }) => REFUSED_LETTERS[use].includes(letter));
  if (refused) return ['INVALID_DATETIME_PATTERN.ILLEGAL_CHARACTER', `'${refused.letter}' cannot be used to ${use}`];
  const tooLong = fields.find(({ letter, count }) => count > SPARK_LIMITS[letter]);
  if (tooLong) return ['INVALID_DATETIME_PATTERN.LENGTH', `'${tooLong.letter}' repeats too often`];
  const unknown = fields.find((field) => !isKnownField(field));
  if (unknown) return [undefined, `'${unknown.letter.repeat(unknown.count)}' is not a field`];
  const stray = findStrayMark(tokens);
  return stray === undefined ? undefined : [undefined, `'${stray}' must be quoted`];
}

function isKnownField({ letter, count }: FieldToken): boolean {
  return (
    letter in SPARK_LIMITS ||
    JAVA_COUNTS.some(([letters, counts]) => letters.includes(letter) && counts.includes(count))
  );
}

function findStrayMark(tokens: readonly Token[]): string | undefined {
  let depth = 0;
  for (const token of tokens) {
    if (isMark(token, '[')) depth++;
    if (isMark(token, ']') && --depth < 0) return ']';
  }
  return ['{', '}', '#'].find((mark) => tokens.some((token) => isMark(token, mark)));
}

function fieldsOf(tokens: readonly Token[]): FieldToken[] {
  return tokens.filter((token) => token.kind === 'field');
}
