export const DEFAULT_LEVEL_SETTING = 'spark.sql.defaultCacheStorageLevel';

/** Spark's names, with the default first. On one machine, replicas and serialization make no difference. */
export const STORAGE_LEVELS = [
  'MEMORY_AND_DISK',
  'MEMORY_AND_DISK_2',
  'MEMORY_AND_DISK_SER',
  'MEMORY_AND_DISK_SER_2',
  'MEMORY_ONLY',
  'MEMORY_ONLY_2',
  'MEMORY_ONLY_SER',
  'MEMORY_ONLY_SER_2',
  'OFF_HEAP',
  'DISK_ONLY',
  'DISK_ONLY_2',
  'DISK_ONLY_3',
  'NONE',
] as const;

export type StorageLevel = (typeof STORAGE_LEVELS)[number];

export function usesMemory(level: StorageLevel): boolean {
  return level.startsWith('MEMORY') || level === 'OFF_HEAP';
}
