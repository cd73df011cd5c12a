// The numbers that the ORC specification gives to things.

export const MAGIC = 'ORC';

/** In the order of their numbers. */
export const TYPE_KINDS = [
  'boolean',
  'byte',
  'short',
  'int',
  'long',
  'float',
  'double',
  'string',
  'binary',
  'timestamp',
  'list',
  'map',
  'struct',
  'union',
  'decimal',
  'date',
  'varchar',
  'char',
  'instant',
] as const;

export type TypeKind = (typeof TYPE_KINDS)[number];

/** The streams that hold values. Those with higher numbers are indexes. */
export const StreamKind = { present: 0, data: 1, length: 2, dictionaryData: 3, secondary: 5 } as const;

export const Encoding = { direct: 0, dictionary: 1, directV2: 2, dictionaryV2: 3 } as const;

/** The shortest run of repeated values. */
export const MIN_REPEAT = 3;

export const PROLEPTIC_CALENDAR = 2;

/** Timestamps count seconds from 2015-01-01 00:00. */
export const EPOCH_SECONDS = 1_420_070_400;

/** Before 1970, a timestamp with at least so many nanoseconds is stored one second later. */
export const NANOS_PER_MILLI = 1_000_000;

/** The attribute in which Spark notes a type that ORC lacks. */
export const SPARK_TYPE_ATTRIBUTE = 'spark.sql.catalyst.type';

export const PostscriptField = {
  footerLength: 1,
  codec: 2,
  chunkSize: 3,
  version: 4,
  metadataLength: 5,
  writerVersion: 6,
  magic: 8000,
} as const;

export const FooterField = {
  headerLength: 1,
  contentLength: 2,
  stripes: 3,
  types: 4,
  rowCount: 6,
  statistics: 7,
  rowIndexStride: 8,
  calendar: 11,
  software: 12,
} as const;

export const StripeField = { offset: 1, indexLength: 2, dataLength: 3, footerLength: 4, rowCount: 5 } as const;
export const TypeField = { kind: 1, children: 2, names: 3, precision: 5, scale: 6, attributes: 7 } as const;
export const PairField = { key: 1, value: 2 } as const;
export const StripeFooterField = { streams: 1, encodings: 2, timeZone: 3 } as const;
export const StreamField = { kind: 1, column: 2, length: 3 } as const;
export const EncodingField = { kind: 1, dictionarySize: 2 } as const;
export const MetadataField = { stripes: 1 } as const;
export const StripeStatisticsField = { columns: 1 } as const;
export const BoundsField = { min: 1, max: 2, minUtc: 3, maxUtc: 4 } as const;

export const StatisticsField = {
  valueCount: 1,
  integers: 2,
  doubles: 3,
  strings: 4,
  dates: 7,
  timestamps: 9,
  hasNull: 10,
} as const;

/** Where the statistics of each kind of column have bounds that order as its values do. */
export const BOUNDS_FIELDS: Partial<Record<TypeKind, number>> = {
  byte: StatisticsField.integers,
  short: StatisticsField.integers,
  int: StatisticsField.integers,
  long: StatisticsField.integers,
  float: StatisticsField.doubles,
  double: StatisticsField.doubles,
  string: StatisticsField.strings,
  varchar: StatisticsField.strings,
  date: StatisticsField.dates,
  timestamp: StatisticsField.timestamps,
  instant: StatisticsField.timestamps,
};
