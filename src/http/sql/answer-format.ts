import type { ResultChunk, ResultFormat } from '../../results/result-format.ts';
import type { Field } from '../../types/data-type.ts';
import type { ResponseBody } from '../response-body.ts';

/** How the last statement ended. */
export interface Ending {
  readonly command: string;
  readonly rowCount?: number;
  readonly notices: readonly string[];
}

export interface AnswerWriter {
  add(chunk: ResultChunk): Promise<void> | void;
  finish(ending: Ending): Promise<void> | void;
}

/** One form in which a result can be sent. */
export interface AnswerFormat {
  readonly mediaType: string;
  /** What the workers are asked for. */
  readonly rows: ResultFormat;
  /** A statement without a result has no columns. */
  start(columns: readonly Field[], body: ResponseBody): Promise<AnswerWriter> | AnswerWriter;
}
