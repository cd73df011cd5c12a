import { readdirSync } from 'node:fs';
import { basename } from 'node:path';

export function tableNames(folder: string): string[] {
  const files = readdirSync(folder).filter((file) => file.endsWith('.parquet'));
  return files.map((file) => basename(file, '.parquet'));
}
