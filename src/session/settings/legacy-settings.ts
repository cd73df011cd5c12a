import { choice, flag, type SettingDefinition } from './definition.ts';

/** The settings with which Spark behaves as its earlier versions did. */
export const LEGACY_SETTINGS: readonly SettingDefinition[] = [
  flag('spark.sql.legacy.allowHashOnMapType', false, 'hash and xxhash64 take maps.'),
  flag(
    'spark.sql.legacy.allowNullComparisonResultInArraySort',
    false,
    'A comparator of array_sort may give NULL for equal.',
  ),
  flag('spark.sql.legacy.allowParameterlessCount', false, 'Allows count().'),
  flag('spark.sql.legacy.allowStarWithSingleTableIdentifierInCount', false, 'Allows count(t.*).'),
  flag('spark.sql.legacy.bangEqualsNot', false, '! may stand wherever NOT does.'),
  flag(
    'spark.sql.legacy.castComplexTypesToString.enabled',
    false,
    'Maps and structs cast to strings in square brackets.',
  ),
  flag('spark.sql.legacy.charVarcharAsString', false, 'CHAR and VARCHAR are neither padded nor checked.'),
  flag(
    'spark.sql.legacy.consecutiveStringLiterals.enabled',
    false,
    'A doubled quote ends one string and starts another.',
  ),
  flag('spark.sql.legacy.createEmptyCollectionUsingStringType', false, 'array() and map() hold strings.'),
  flag(
    'spark.sql.legacy.decimal.retainFractionDigitsOnTruncate',
    false,
    'A wider decimal type gives up whole digits first.',
  ),
  flag('spark.sql.legacy.exponentLiteralAsDecimal.enabled', false, '1E3 is a DECIMAL, and not a DOUBLE.'),
  flag('spark.sql.legacy.followThreeValuedLogicInArrayExists', true, 'exists gives NULL where its lambda does.'),
  flag('spark.sql.legacy.histogramNumericPropagateInputType', true, "histogram_numeric keeps its input's type."),
  flag('spark.sql.legacy.identifierClause', false, 'IDENTIFIER stands only for tables, columns and functions.'),
  flag('spark.sql.legacy.integerGroupingId', false, 'grouping_id gives an INT.'),
  flag('spark.sql.legacy.interval.enabled', false, 'Intervals have the single type of Spark 3.1.'),
  flag('spark.sql.legacy.json.allowEmptyString.enabled', false, 'An empty JSON string reads as NULL for most types.'),
  flag(
    'spark.sql.legacy.literal.pickMinimumPrecision',
    true,
    'Beside a decimal, an integer literal has only its own digits.',
  ),
  flag('spark.sql.legacy.parser.havingWithoutGroupByAsWhere', false, 'HAVING without GROUP BY filters rows.'),
  flag('spark.sql.legacy.percentileDiscCalculation', false, 'percentile_disc picks its value as Spark 3.3 did.'),
  flag('spark.sql.legacy.setopsPrecedence.enabled', false, 'INTERSECT binds no more tightly than UNION.'),
  flag('spark.sql.legacy.sizeOfNull', true, 'Outside ANSI mode, size(NULL) is -1.'),
  flag('spark.sql.legacy.statisticalAggregate', false, 'Statistics of one row are NaN, and not NULL.'),
  flag('spark.sql.legacy.typeCoercion.datetimeToString.enabled', false, 'Dates compare with strings as text.'),
  flag('spark.sql.legacy.viewSchemaBindingMode', true, 'Allows WITH SCHEMA on views.'),
  flag('spark.sql.legacy.viewSchemaCompensation', true, 'A new view casts columns whose types have changed.'),
  choice(
    'spark.sql.legacy.ctePrecedencePolicy',
    ['CORRECTED', 'LEGACY', 'EXCEPTION'],
    'Which of two nested CTEs of one name wins.',
  ),
  choice(
    'spark.sql.legacy.timeParserPolicy',
    ['CORRECTED', 'LEGACY', 'EXCEPTION'],
    'Which rules datetime patterns follow.',
  ),
];
