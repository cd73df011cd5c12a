import { chosenDialect, hasBackslashEscapes } from '../../types/dialect.ts';
import { booleanSetting, choiceSetting, type Environment, type Settings } from '../../types/environment.ts';

export type ParseOptions = Pick<Environment, 'ansi' | 'settings'>;

/** The settings that change how text is read. */
export interface SyntaxSettings {
  readonly reservedKeywords: boolean;
  readonly doubleQuotedIdentifiers: boolean;
  readonly joinBindsTighterThanComma: boolean;
  readonly backslashEscapes: boolean;
  /** The two exceptions of the `auto` dialect: quoted names of columns, and the functions that drivers call. */
  readonly favoursDrivers: boolean;
  readonly rawStrings: boolean;
  readonly doubledQuoteSplitsString: boolean;
  readonly equalSetPrecedence: boolean;
  readonly exponentIsDecimal: boolean;
  readonly loneHavingFilters: boolean;
  readonly bangIsNot: boolean;
  readonly identifierLiterals: boolean;
  readonly regexColumns: boolean;
  readonly timestampIsNtz: boolean;
  readonly viewSchemaBinding: boolean;
  readonly continueHandlers: boolean;
  /** The values for `${name}`. Absent when substitution is off. */
  readonly variables?: Settings;
}

export function syntaxSettings(options: ParseOptions): SyntaxSettings {
  const isOn = (name: string, fallback = false): boolean => booleanSetting(options, `spark.sql.${name}`, fallback);
  return {
    reservedKeywords: options.ansi && isOn('ansi.enforceReservedKeywords'),
    doubleQuotedIdentifiers: options.ansi && isOn('ansi.doubleQuotedIdentifiers'),
    joinBindsTighterThanComma: options.ansi && isOn('ansi.relationPrecedence'),
    backslashEscapes: hasBackslashEscapes(options.settings),
    favoursDrivers: chosenDialect(options.settings) === 'auto',
    rawStrings: isOn('parser.escapedStringLiterals'),
    doubledQuoteSplitsString: isOn('legacy.consecutiveStringLiterals.enabled'),
    equalSetPrecedence: isOn('legacy.setopsPrecedence.enabled'),
    exponentIsDecimal: isOn('legacy.exponentLiteralAsDecimal.enabled'),
    loneHavingFilters: isOn('legacy.parser.havingWithoutGroupByAsWhere'),
    bangIsNot: isOn('legacy.bangEqualsNot'),
    identifierLiterals: !isOn('legacy.identifierClause'),
    regexColumns: isOn('parser.quotedRegexColumnNames'),
    timestampIsNtz: choiceSetting(options, 'spark.sql.timestampType', 'TIMESTAMP_LTZ') === 'TIMESTAMP_NTZ',
    viewSchemaBinding: isOn('legacy.viewSchemaBindingMode', true),
    continueHandlers: isOn('scripting.continueHandlerEnabled'),
    variables: isOn('variable.substitute', true) ? options.settings : undefined,
  };
}
