import { notImplemented, SqlError } from '../errors/sql-error.ts';
import type { FileFormat } from './format.ts';

const LOADERS = new Map<string, () => Promise<FileFormat>>([
  ['parquet', async () => (await import('./parquet/index.ts')).parquetFormat],
  ['delta', async () => (await import('./delta/index.ts')).deltaFormat],
  ['orc', async () => (await import('./orc/index.ts')).orcFormat],
  ['avro', async () => (await import('./avro/index.ts')).avroFormat],
  ['csv', async () => (await import('./csv/index.ts')).csvFormat],
  ['json', async () => (await import('./json/index.ts')).jsonFormat],
  ['text', async () => (await import('./text/index.ts')).textFormat],
  ['xml', async () => (await import('./xml/index.ts')).xmlFormat],
  ['binaryfile', async () => (await import('./binary/index.ts')).binaryFileFormat],
  ['image', async () => (await import('./image/index.ts')).imageFormat],
  ['arrow', async () => (await import('./arrow/index.ts')).arrowFormat],
]);

const SPARK_ONLY_FORMATS = new Set(['jdbc', 'hive']);

export async function loadFormat(name: string): Promise<FileFormat> {
  const key = name.toLowerCase();
  const load = LOADERS.get(key);
  if (load) return load();
  if (SPARK_ONLY_FORMATS.has(key)) throw notImplemented(`the ${name} format`);
  throw new SqlError('DATA_SOURCE_NOT_FOUND', `There is no data source named ${name}.`, {
    hint: `The formats are ${[...LOADERS.keys()].join(', ')}.`,
  });
}
