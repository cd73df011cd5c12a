import type { DataType } from '../../data-type.ts';
import { choiceSetting, type Environment, statementTime } from '../../environment.ts';
import { yearOfDays } from '../calendar.ts';
import { daysOfMicros } from '../micros.ts';
import { DatetimeFormatter } from './formatter.ts';
import { legacyReader } from './legacy-reader.ts';
import { DatetimeParser } from './parser.ts';
import { strictReader } from './strict-reader.ts';
import { tokenize } from './tokens.ts';
import { checkPattern, invalidPattern, isLegacyPattern } from './validation.ts';

/** Some patterns are valid one way only, so each method checks the pattern and may raise. Call them once, not per row. */
export interface DatetimePattern {
  formatter(): DatetimeFormatter;
  parser(): DatetimeParser;
}

/**
 * Compiles a Java pattern such as `yyyy-MM-dd HH:mm`, for values of one kind. For the kinds that Spark 2 had,
 * spark.sql.legacy.timeParserPolicy picks the rules.
 */
export function compileDatetimePattern(
  pattern: string,
  env: Pick<Environment, 'settings' | 'now'>,
  kind: DataType['kind'] = 'timestamp',
): DatetimePattern {
  const tokens = tokenize(pattern);
  if (!tokens) throw invalidPattern(pattern, 'a quote is not closed');
  const hasLegacyRules = kind === 'date' || kind === 'timestamp';
  const policy = hasLegacyRules ? choiceSetting(env, 'spark.sql.legacy.timeParserPolicy', 'CORRECTED') : 'CORRECTED';
  const legacyParser = (): DatetimeParser =>
    new DatetimeParser(legacyReader(tokens, yearOfDays(daysOfMicros(statementTime(env)))));

  if (policy === 'LEGACY') {
    if (!isLegacyPattern(tokens)) throw invalidPattern(pattern, 'it has a field that Spark 2 did not know');
    return { formatter: () => new DatetimeFormatter(tokens, true), parser: legacyParser };
  }
  return {
    formatter: () => {
      checkPattern(pattern, tokens, 'format', hasLegacyRules);
      return new DatetimeFormatter(tokens, false);
    },
    parser: () => {
      checkPattern(pattern, tokens, 'parse', hasLegacyRules);
      const comparesWithLegacy = policy === 'EXCEPTION' && isLegacyPattern(tokens);
      return new DatetimeParser(strictReader(tokens), comparesWithLegacy ? legacyParser() : undefined);
    },
  };
}
