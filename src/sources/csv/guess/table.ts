import { nullTest } from '../../../functions/csv/text/field-parser.ts';
import { booleanOption, textOption } from '../../../functions/options/format-options.ts';
import type { DataFile } from '../../../plan/file-set.ts';
import { STRING } from '../../../types/data-type.ts';
import type { FormatContext, Guess } from '../../format.ts';
import { howToSet } from '../../records/guess-advice.ts';
import { isBlank } from '../../records/lines.ts';
import { sampleBlocks } from '../../records/sampling.ts';
import { CsvRecords } from '../csv-records.ts';
import { namesFromHeader, positionalName } from '../header.ts';
import { ColumnEvidence, narrowestReading } from './column-evidence.ts';
import { type ColumnVerdict, judgeColumn } from './column-verdict.ts';
import { DECIMAL_COMMA_OPTION, spellingOption, spellingsUnder } from './spellings.ts';

const TOTALS_LABEL = /^\W*(grand total|totals?|sum|summe|gesamt|totale|totaal)\W*$/i;

interface Survey {
  header: readonly string[];
  /** Up to the last that has a name or a value: delimiters at the ends of lines add none. */
  readonly columns: ColumnEvidence[];
  rowCount: number;
  firstShortRow?: number;
  /** The first field of the last row. */
  lastLabel?: string;
}

/** Guesses the columns of files whose layout is known. The options are those to add. */
export async function guessTable(files: readonly DataFile[], context: FormatContext): Promise<Guess> {
  const { options, env } = context;
  const survey = await surveyRows(files, context);
  const headings = namesFromHeader(survey.header, options, env.caseSensitive);
  const names = survey.columns.map((_, index) => headings.at(index) ?? positionalName(index));
  const clues = {
    proven: new Set(survey.columns.flatMap(({ readings }) => (readings.length === 1 ? [readings[0].spelling] : []))),
    distrustsDecimalComma: options.sep === ',' && textOption(options, DECIMAL_COMMA_OPTION) === undefined,
  };
  const infersTypes = booleanOption(options, 'inferSchema', true);
  const verdicts = survey.columns.map((column, index) => (infersTypes ? judgeColumn(names[index], column, clues) : {}));
  return {
    options: Object.fromEntries(
      verdicts.flatMap(({ reading }, index) => (reading ? [[spellingOption(index), reading.spelling.name]] : [])),
    ),
    schema: verdicts.map(({ reading }, index) => ({ name: names[index], type: reading?.type ?? STRING })),
    notices: [...rowNotices(survey, verdicts), ...verdicts.flatMap(({ notice }) => notice ?? [])],
  };
}

async function surveyRows(files: readonly DataFile[], context: FormatContext): Promise<Survey> {
  const { options, env } = context;
  const hasHeader = booleanOption(options, 'header', true);
  const readings = spellingsUnder(options, env).map((spelling) => narrowestReading(spelling));
  const isNull = nullTest(options);
  const records = new CsvRecords(options);
  const { fields } = records;
  const survey: Survey = { header: [], columns: [], rowCount: 0 };
  const observeRow = (): void => {
    survey.rowCount++;
    if (fields.count < survey.header.length) survey.firstShortRow ??= survey.rowCount;
    for (let index = 0; index < Math.min(fields.count, survey.columns.length); index++) {
      const bytes = fields.sourceOf(index);
      if (isNull(fields, index) || isBlank(bytes, fields.starts[index], fields.ends[index])) continue;
      survey.columns[index].observe(bytes, fields.starts[index], fields.ends[index], survey.rowCount);
    }
  };
  await sampleBlocks(files, records.framing, context, (block, isStartOfFile) => {
    if (isStartOfFile) records.startSplit(true);
    records.startBlock(block);
    let lastStart: number | undefined;
    while (records.next()) {
      const width = records.filledWidth();
      while (survey.columns.length < width) survey.columns.push(new ColumnEvidence(readings));
      if (!hasHeader || !records.isFirst) observeRow();
      else if (survey.header.length === 0) survey.header = fields.texts().slice(0, width);
      lastStart = records.start;
    }
    if (lastStart === undefined) return true;
    fields.split(records.bytes, lastStart, records.end);
    survey.lastLabel = fields.texts()[0];
    return true;
  });
  return survey;
}

function rowNotices(survey: Survey, verdicts: readonly ColumnVerdict[]): string[] {
  const { header, rowCount, firstShortRow, lastLabel = '' } = survey;
  const notices: string[] = [];
  const fits = header.flatMap((text, index) => {
    const bytes = Buffer.from(text);
    const { reading } = verdicts[index];
    return reading ? [(reading.parse(bytes, 0, bytes.length) ?? undefined) !== undefined] : [];
  });
  if (fits.length > 0 && fits.every(Boolean))
    notices.push(`The first row is read as the header, but looks like data. ${howToSet("'header' = 'false'")}`);
  if (firstShortRow !== undefined)
    notices.push(`Row ${firstShortRow} has fewer fields than the header. The missing ones are NULL.`);
  if (rowCount > 1 && TOTALS_LABEL.test(lastLabel))
    notices.push(`Row ${rowCount} begins with «${lastLabel}». If it holds totals, leave it out with WHERE.`);
  return notices;
}
