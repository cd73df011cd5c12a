import { choice, flag, integer, type SettingDefinition, text } from './definition.ts';

/** The settings of Spark that change what a statement does. */
export const SPARK_SETTINGS: readonly SettingDefinition[] = [
  { key: 'spark.sql.session.timeZone', type: 'timeZone', summary: 'The zone in which timestamps are read and shown.' },
  flag('spark.sql.ansi.enabled', true, 'Overflow, division by zero and bad casts are errors, and not NULL.'),
  flag('spark.sql.caseSensitive', false, 'Names that differ in case are different names.'),
  choice(
    'spark.sql.binaryOutputStyle',
    ['UTF-8', 'BASIC', 'BASE64', 'HEX', 'HEX_DISCRETE'],
    'How BINARY values print.',
  ),
  choice('spark.sql.storeAssignmentPolicy', ['ANSI', 'LEGACY', 'STRICT'], 'Which conversions INSERT makes.'),
  choice('spark.sql.timestampType', ['TIMESTAMP_LTZ', 'TIMESTAMP_NTZ'], 'The type that plain TIMESTAMP stands for.'),
  flag('spark.sql.timeType.enabled', false, 'Allows the TIME type.'),
  flag('spark.sql.decimalOperations.allowPrecisionLoss', true, 'Decimal results past 38 digits give up scale first.'),
  text('spark.sql.sources.default', 'parquet', 'The format of a table that is created without USING.'),
  choice(
    'spark.sql.sources.partitionOverwriteMode',
    ['STATIC', 'DYNAMIC'],
    'Whether INSERT OVERWRITE replaces all matching partitions, or only those that it writes.',
  ),
  flag(
    'spark.sql.variable.substitute',
    true,
    'Replaces references to settings. Once set to true, also inside strings.',
  ),
  flag('spark.sql.legacy.viewSchemaBindingMode', true, 'Allows WITH SCHEMA on views.'),
  flag('spark.sql.legacy.viewSchemaCompensation', true, 'A new view casts columns whose types have changed.'),
];

const NO_EFFECT = 'Accepted so that scripts run; it has no effect.';

/** Settings that tune Spark's cluster. Any other unknown key is accepted too, but not listed. */
export const TUNING_SETTINGS: readonly SettingDefinition[] = [
  integer('spark.sql.shuffle.partitions', 200, NO_EFFECT),
  flag('spark.sql.adaptive.enabled', true, NO_EFFECT),
  flag('spark.sql.adaptive.coalescePartitions.enabled', true, NO_EFFECT),
  flag('spark.sql.adaptive.skewJoin.enabled', true, NO_EFFECT),
  text('spark.sql.adaptive.advisoryPartitionSizeInBytes', '67108864b', NO_EFFECT),
  text('spark.sql.autoBroadcastJoinThreshold', '10485760b', NO_EFFECT),
  text('spark.sql.broadcastTimeout', '300000ms', NO_EFFECT),
  flag('spark.sql.cbo.enabled', false, NO_EFFECT),
  flag('spark.sql.codegen.wholeStage', true, NO_EFFECT),
  text('spark.sql.files.maxPartitionBytes', '134217728b', NO_EFFECT),
  integer('spark.sql.inMemoryColumnarStorage.batchSize', 10000, NO_EFFECT),
  flag('spark.sql.inMemoryColumnarStorage.compressed', true, NO_EFFECT),
  flag('spark.sql.join.preferSortMergeJoin', true, NO_EFFECT),
  text('spark.sql.optimizer.excludedRules', undefined, NO_EFFECT),
  flag('spark.sql.parquet.filterPushdown', true, NO_EFFECT),
];
