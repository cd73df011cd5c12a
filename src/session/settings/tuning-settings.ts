import { flag, integer, type SettingDefinition, text } from './definition.ts';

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
