import { csvLine, spreadsheetLine } from '../../results/csv-text.ts';
import type { Field } from '../../types/data-type.ts';
import { typeName } from '../../types/type-names.ts';
import { RequestError } from '../failure.ts';
import type { ResponseBody } from '../response-body.ts';
import type { AnswerFormat, AnswerWriter } from './answer-format.ts';

/** Without it, Excel reads CSV in the machine's own encoding. */
const BYTE_ORDER_MARK = '\uFEFF';

export const FORMATS = {
  json: { mediaType: 'application/json', rows: { kind: 'text', style: 'json' }, start: startJson },
  csv: {
    mediaType: 'text/csv',
    rows: { kind: 'text', style: 'csv' },
    start: (columns, body) => startLines(columns, body, csvLine),
  },
  arrow: {
    mediaType: 'application/vnd.apache.arrow.stream',
    rows: { kind: 'batches' },
    start: async (columns, body) => (await import('./arrow-answer.ts')).startArrow(columns, body),
  },
  parquet: {
    mediaType: 'application/vnd.apache.parquet',
    rows: { kind: 'batches' },
    start: async (columns, body) => (await import('./parquet-answer.ts')).startParquet(columns, body),
  },
} as const satisfies Record<string, AnswerFormat>;

export const SPREADSHEET: AnswerFormat = {
  mediaType: 'text/csv',
  rows: { kind: 'text', style: 'spreadsheet' },
  start: (columns, body) => startLines(columns, body, (names) => BYTE_ORDER_MARK + spreadsheetLine(names)),
};

/** The format that an Accept header likes best. */
export function acceptedFormat(accept: string | undefined): AnswerFormat {
  const formats: AnswerFormat[] = Object.values(FORMATS);
  for (const wanted of byPreference(accept || '*/*')) {
    const prefix = wanted.replace(/^\*\/\*$|(?<=\/)\*$/, '');
    const format = formats.find(({ mediaType }) =>
      prefix === wanted ? mediaType === wanted : mediaType.startsWith(prefix),
    );
    if (format !== undefined) return format;
  }
  const offered = formats.map(({ mediaType }) => mediaType).join(', ');
  throw new RequestError(406, 'The Accept header names no format that a result can have.', `Choose from ${offered}.`);
}

function byPreference(accept: string): string[] {
  const ranges = accept.split(',').map((range) => ({
    name: range.split(';')[0].trim().toLowerCase(),
    quality: Number(/;\s*q=([\d.]+)/i.exec(range)?.[1] ?? 1),
  }));
  return ranges
    .filter(({ quality }) => quality > 0)
    .sort((left, right) => right.quality - left.quality)
    .map(({ name }) => name);
}

function startJson(columns: readonly Field[], body: ResponseBody): AnswerWriter {
  const described = columns.map(({ name, type }) => ({ name, type: typeName(type) }));
  let hasRows = false;
  body.add(`{"columns":${JSON.stringify(described)},"rows":[`);
  return {
    add(chunk) {
      if (chunk.kind !== 'wire' || chunk.rowCount === 0) return;
      // Each row has a comma before it.
      body.add(chunk.bytes.subarray(hasRows ? 0 : 1));
      hasRows = true;
    },
    finish: (ending) => body.add(`],${JSON.stringify(ending).slice(1)}\n`),
  };
}

function startLines(columns: readonly Field[], body: ResponseBody, header: (names: string[]) => string): AnswerWriter {
  if (columns.length > 0) body.add(header(columns.map(({ name }) => name)));
  return {
    add(chunk) {
      if (chunk.kind === 'wire') body.add(chunk.bytes);
    },
    finish: () => undefined,
  };
}
