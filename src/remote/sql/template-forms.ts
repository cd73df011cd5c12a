import { parseTemplate, type TemplateField } from '../../functions/postgres/templates/datetime-template.ts';
import { isTimestamp } from '../../types/data-type.ts';
import { timeOfDay } from './clock.ts';
import { constantText, type Form, type Operand, strict } from './form.ts';
import { untranslatable } from './names.ts';
import { stringSql } from './values.ts';

type Spelling = readonly [sql: string, width: number];

const NAME_WIDTH = 9;

function numbersOf(time: string, date: string): Readonly<Record<string, Spelling>> {
  const year = `IF(year(${date}) > 0, year(${date}), 1 - year(${date}))`;
  const clockHour: Spelling = [`(hour(${time}) + 11) % 12 + 1`, 2];
  return {
    HH24: [`hour(${time})`, 2],
    HH12: clockHour,
    HH: clockHour,
    MI: [`minute(${time})`, 2],
    SS: [`second(${time})`, 2],
    YYYY: [year, 4],
    YY: [`${year} % 100`, 2],
    IYYY: [`extract(YEAROFWEEK FROM ${date})`, 4],
    Q: [`quarter(${date})`, 1],
    MM: [`month(${date})`, 2],
    WW: [`(dayofyear(${date}) + 6) div 7`, 2],
    IW: [`weekofyear(${date})`, 2],
    DDD: [`dayofyear(${date})`, 3],
    DD: [`day(${date})`, 2],
    D: [`dayofweek(${date})`, 1],
    ID: [`weekday(${date}) + 1`, 1],
  };
}

function wordsOf(time: string, date: string): Readonly<Record<string, Spelling>> {
  const halfOfDay: Spelling = [`IF(hour(${time}) < 12, 'AM', 'PM')`, 0];
  return {
    MONTH: [`date_format(${date}, 'MMMM')`, NAME_WIDTH],
    MON: [`date_format(${date}, 'MMM')`, 0],
    DAY: [`date_format(${date}, 'EEEE')`, NAME_WIDTH],
    DY: [`date_format(${date}, 'EEE')`, 0],
    AM: halfOfDay,
    PM: halfOfDay,
  };
}

function fieldSql({ code, written, isTight, suffix }: TemplateField, time: string): string {
  if (suffix !== undefined) throw untranslatable(`the suffix ${suffix} of to_char`);
  const date = `CAST(${time} AS DATE)`;
  if (code === 'MS' || code === 'US')
    return `left(format_string('%06d', ${timeOfDay(time)} % 1000000), ${code === 'MS' ? 3 : 6})`;
  const number = numbersOf(time, date)[code];
  if (number !== undefined) return `format_string('%0${isTight ? 1 : number[1]}d', ${number[0]})`;
  const [word, width] = wordsOf(time, date)[code] ?? [];
  if (word === undefined) throw untranslatable(`the field ${written} of to_char`);
  const cased = written === code ? `upper(${word})` : written === code.toLowerCase() ? `lower(${word})` : word;
  return isTight || width === 0 ? cased : `rpad(${cased}, ${width}, ' ')`;
}

export const toChar: Form = ([value, template]) => {
  if (!isTimestamp(value.type)) throw untranslatable('to_char of anything but a date or a timestamp');
  const pieces = parseTemplate(constantText(template, 'a template of to_char'));
  const parts = pieces.map((piece) => (typeof piece === 'string' ? stringSql(piece) : fieldSql(piece, value.sql)));
  return parts.length === 0 ? 'CAST(NULL AS STRING)' : strict([value], `concat(${parts.join(', ')})`);
};

/** Java writes `1.0E10` where Postgres writes `10000000000`, and `1.0` for `1`. Both use the shortest digits. */
function doubleText(value: string): string {
  const java = `CAST(${value} AS STRING)`;
  const plain = withoutTrailingZeros(`CAST(CAST(${value} AS DECIMAL(38, 22)) AS STRING)`);
  const exponent = `CAST(substring_index(${java}, 'E', -1) AS INT)`;
  const scientific = `concat(${withoutTrailingZeros(`substring_index(${java}, 'E', 1)`)}, format_string('e%+03d', ${exponent}))`;
  const isPlain = `abs(${value}) >= 1e-4 AND abs(${value}) < 1e15`;
  return `CASE WHEN ${isPlain} THEN ${plain} WHEN contains(${java}, 'E') THEN ${scientific} ELSE ${withoutTrailingZeros(java)} END`;
}

/** For a text with a decimal point. */
function withoutTrailingZeros(text: string): string {
  return `regexp_replace(${text}, '[.]?0*$', '')`;
}

function offsetText(instant: string): string {
  return `regexp_replace(date_format(${instant}, 'xxxxx'), ':00$', '')`;
}

/** The text that Postgres prints for a value. */
export function valueText({ sql, type }: Operand): string | undefined {
  const text = `CAST(${sql} AS STRING)`;
  switch (type.kind) {
    case 'boolean':
      return `left(${text}, 1)`;
    case 'double':
      return doubleText(sql);
    case 'decimal':
      return type.postgres === undefined || type.scale === 0 ? text : withoutTrailingZeros(text);
    case 'date':
    case 'timestamp_ntz':
      return text;
    case 'timestamp':
      return `concat(${text}, ${offsetText(sql)})`;
    default:
      return undefined;
  }
}
