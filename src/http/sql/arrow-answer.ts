import { AsyncByteQueue, RecordBatchStreamWriter } from 'apache-arrow';
import { tableToArrow } from '../../columns/arrow/index.ts';
import type { Field } from '../../types/data-type.ts';
import type { ResponseBody } from '../response-body.ts';
import type { AnswerWriter } from './answer-format.ts';

/** Passes each piece on at once, where the library would queue it for a reader. */
class BodySink extends AsyncByteQueue {
  private readonly body: ResponseBody;

  constructor(body: ResponseBody) {
    super();
    this.body = body;
  }

  override write(bytes: Uint8Array): void {
    this.body.add(bytes);
  }
}

export function startArrow(columns: readonly Field[], body: ResponseBody): AnswerWriter {
  const writer = new RecordBatchStreamWriter().reset(new BodySink(body), tableToArrow(columns, []).schema);
  return {
    add(chunk) {
      if (chunk.kind === 'batches') writer.write(tableToArrow(columns, [chunk.batch]).batches[0]);
    },
    finish: () => void writer.close(),
  };
}
