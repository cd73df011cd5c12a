import { SqlError } from '../../errors/sql-error.ts';
import { literal } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import { BIGINT, CALENDAR_INTERVAL, type DataType, isTimestamp, structType } from '../../types/data-type.ts';
import { parseCalendarInterval } from '../../types/datetime/intervals/parse-units.ts';
import { addExact, type Exact, floorModExact, multiplyExact, subtractExact } from '../../types/exact.ts';
import type { Row } from '../../types/value.ts';
import { dataTypeMismatch, unexpectedInputType } from '../binding/errors.ts';
import { castTo } from '../coercion/index.ts';
import { type CallSite, type FunctionDefinition, generator, scalar } from '../definition.ts';
import { constant, optional } from '../parameters.ts';

const MICROS_PER_DAY = 86_400_000_000;
const MOST_WINDOWS_PER_ROW = 1_000_000;

/** The analyzer replaces the calls of `window` and `session_window`, since they change the number of rows. */
export const TIME_WINDOW_FUNCTIONS: readonly FunctionDefinition[] = [
  scalar({
    name: 'window',
    summary: 'Puts each row in every window of this length that holds its time. Windows begin once in each slide.',
    example: [
      "SELECT window.start, count(*) FROM VALUES ('2024-05-01 09:07:00') t(at) GROUP BY window(at, '15 minutes')",
      '2024-05-01 09:00:00\t1',
    ],
    parameters: {
      time: 'anyTimestamp',
      duration: constant('any'),
      slide: optional(constant('any')),
      offset: optional(constant('any')),
    },
    label: () => 'window',
    bind: bindWindow,
    prepare: () => refusePlace('window'),
  }),
  generator({
    name: 'windows_holding',
    parameters: { time: 'anyTimestamp', duration: BIGINT, slide: BIGINT, offset: BIGINT },
    bind: ({ args }) => ({ type: structType([{ name: 'window', type: spanType(args[0].type) }]) }),
    prepare: () => windowsHolding,
  }),
  scalar({
    name: 'session_window',
    summary: 'Groups rows into sessions. A session ends when the gap passes with no new row.',
    example: [
      "SELECT session_window.end FROM VALUES ('2024-05-01 09:00:00'), ('2024-05-01 09:04:00') t(at) " +
        "GROUP BY session_window(at, '5 minutes')",
      '2024-05-01 09:09:00',
    ],
    parameters: { time: 'anyTimestamp', gap: 'any' },
    label: () => 'session_window',
    bind: (call) => ({ type: spanType(call.args[0].type), args: [call.args[0], sessionGap(call)] }),
    prepare: () => refusePlace('session_window'),
  }),
  scalar({
    name: 'window_time',
    summary: 'Gives the last instant that belongs to a window: one microsecond before its end.',
    example: ["SELECT window_time(window('2024-05-01 09:07:00', '1 hour'))", '2024-05-01 09:59:59.999999'],
    parameters: { window: 'struct' },
    bind: (call) => {
      const { type } = call.args[0];
      const end = type.kind === 'struct' && type.fields.length === 2 ? type.fields[1].type : undefined;
      if (end === undefined || !isTimestamp(end)) throw unexpectedInputType(call, 0, 'a window');
      return { type: end };
    },
    run: ([, end]: readonly (Exact | null)[]) => (end === null ? null : subtractExact(end, 1)),
  }),
];

function spanType(time: DataType): DataType {
  return structType(['start', 'end'].map((name) => ({ name, type: time })));
}

function bindWindow({ args: [time, ...lengths] }: CallSite): { type: DataType; args: Expression[] } {
  const [duration, slide = duration, offset = 0] = lengths.map(microseconds);
  if (duration <= 0 || slide <= 0) {
    throw dataTypeMismatch('VALUE_OUT_OF_RANGE', 'The duration and the slide of a window must be positive.');
  }
  if (slide > duration || Math.abs(Number(offset)) >= slide) {
    const sentence = 'The slide of a window cannot exceed its duration, and its offset must be less than its slide.';
    throw dataTypeMismatch('PARAMETER_CONSTRAINT_VIOLATION', sentence);
  }
  if (Number(duration) / Number(slide) > MOST_WINDOWS_PER_ROW) {
    throw new SqlError('VALUE_TOO_LARGE', `A row cannot be in more than ${MOST_WINDOWS_PER_ROW} windows.`);
  }
  return { type: spanType(time.type), args: [time, ...[duration, slide, offset].map((each) => literal(each, BIGINT))] };
}

function microseconds(length: Expression): Exact {
  const value = length.kind === 'literal' ? length.value : null;
  if (value !== null && (length.type.kind === 'int' || length.type.kind === 'bigint')) return value as Exact;
  if (typeof value !== 'string') {
    throw new SqlError('INVALID_ARGUMENT', "A window's lengths are strings such as '5 minutes', or microseconds.");
  }
  const interval = parseCalendarInterval(value);
  if (interval === undefined) throw new SqlError('CANNOT_PARSE_INTERVAL', `'${value}' is not an interval.`);
  const [months, days, micros] = interval;
  if (months !== 0) throw new SqlError('INVALID_ARGUMENT', "A window's lengths cannot be in months, which vary.");
  return addExact(multiplyExact(days, MICROS_PER_DAY), micros);
}

function windowsHolding(time: Exact, duration: Exact, slide: Exact, offset: Exact): Row[] {
  const rows: Row[] = [];
  let start = subtractExact(time, floorModExact(subtractExact(time, offset), slide));
  for (; addExact(start, duration) > time; start = subtractExact(start, slide)) {
    rows.push([[start, addExact(start, duration)]]);
  }
  return rows;
}

function sessionGap(call: CallSite): Expression {
  const gap = call.args[1];
  if (gap.type.kind === 'string') return castTo(gap, CALENDAR_INTERVAL, call.env);
  if (gap.type.kind === 'calendarInterval' || gap.type.kind === 'dayTimeInterval') return gap;
  throw unexpectedInputType(call, 1, 'an interval');
}

function refusePlace(name: string): never {
  throw new SqlError('INVALID_STATEMENT', `${name} can be used only in a select list, in WHERE or in GROUP BY.`);
}
