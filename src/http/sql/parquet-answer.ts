import { propertyNames } from '../../functions/udf/to-javascript.ts';
import { compressionOf } from '../../sources/parquet/codecs/compress.ts';
import { parquetWriterTo } from '../../sources/parquet/write/file-writer.ts';
import type { WritableFile } from '../../sources/storage.ts';
import type { Field } from '../../types/data-type.ts';
import { UTC_ENVIRONMENT } from '../../types/environment.ts';
import type { ResponseBody } from '../response-body.ts';
import type { AnswerWriter } from './answer-format.ts';

export function startParquet(columns: readonly Field[], body: ResponseBody): AnswerWriter {
  // A file cannot have two columns of one name.
  const names = propertyNames(columns);
  const schema = columns.map(({ type }, index) => ({ name: names[index], type }));
  const target: WritableFile = { append: async (bytes) => body.add(Buffer.from(bytes)), close: async () => undefined };
  const writer = parquetWriterTo(target, schema, compressionOf({ options: {}, env: UTC_ENVIRONMENT }));
  return {
    async add(chunk) {
      if (chunk.kind === 'batches') await writer.write(chunk.batch);
    },
    finish: () => writer.close(),
  };
}
