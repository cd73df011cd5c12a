/** Keys that Spark writes in a file's metadata. */
export const SparkKey = {
  schema: 'org.apache.spark.sql.parquet.row.metadata',
  version: 'org.apache.spark.version',
  timeZone: 'org.apache.spark.timeZone',
  legacyDateTime: 'org.apache.spark.legacyDateTime',
  legacyInt96: 'org.apache.spark.legacyINT96',
} as const;

/** Tells Spark that a file's dates are in today's calendar. */
export const SPARK_VERSION = '4.1.0';
