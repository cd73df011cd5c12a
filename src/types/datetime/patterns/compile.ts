import { choiceSetting, type Environment } from '../../environment.ts';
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

/** Compiles a Java pattern such as `yyyy-MM-dd HH:mm`, under the rules that spark.sql.legacy.timeParserPolicy picks. */
export function compileDatetimePattern(pattern: string, env: Pick<Environment, 'settings' | 'now'>): DatetimePattern {
  const tokens = tokenize(pattern);
  if (!tokens) throw invalidPattern(pattern, 'a quote is not closed');
  const policy = choiceSetting(env, 'spark.sql.legacy.timeParserPolicy', 'CORRECTED');
  const legacyParser = (): DatetimeParser =>
    new DatetimeParser(legacyReader(tokens, yearOfDays(daysOfMicros(env.now))));

  if (policy === 'LEGACY') {
    if (!isLegacyPattern(tokens)) throw invalidPattern(pattern, 'it has a field that Spark 2 did not know');
    return { formatter: () => new DatetimeFormatter(tokens, true), parser: legacyParser };
  }
  return {
    formatter: () => {
      checkPattern(pattern, tokens, 'format');
      return new DatetimeFormatter(tokens, false);
    },
    parser: () => {
      checkPattern(pattern, tokens, 'parse');
      const comparesWithLegacy = policy === 'EXCEPTION' && isLegacyPattern(tokens);
      return new DatetimeParser(strictReader(tokens), comparesWithLegacy ? legacyParser() : undefined);
    },
  };
}
