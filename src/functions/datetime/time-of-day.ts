import { SqlError } from '../../errors/sql-error.ts';
import { BIGINT, STRING, TIME } from '../../types/data-type.ts';
import { parseTime } from '../../types/datetime/parse.ts';
import { compileDatetimePattern } from '../../types/datetime/patterns/compile.ts';
import { MICROS_PER_UNIT } from '../../types/datetime/units.ts';
import { divideExact } from '../../types/exact.ts';
import { scalar } from '../definition.ts';
import { optional, strict } from '../parameters.ts';
import { rememberLast } from '../remember-last.ts';
import { checkTimeTypeEnabled } from './settings.ts';

const TEXT_AND_PATTERN = { text: strict(STRING), format: optional(strict(STRING)) };
const TIME_UNITS = new Map(Object.entries(MICROS_PER_UNIT).filter(([name]) => name !== 'day'));

const toTime = scalar({
  name: 'to_time',
  summary: 'Reads a time of day by a pattern, or as a cast would without one.',
  example: ["SELECT to_time('5.45 PM', 'h.mm a')", '17:45:00'],
  parameters: TEXT_AND_PATTERN,
  bind: ({ env }) => {
    checkTimeTypeEnabled(env);
    return { type: TIME };
  },
  prepare: ({ env }) => {
    const parserFor = rememberLast((pattern) => compileDatetimePattern(pattern, env, 'time').parser());
    return (text: string, pattern?: string) => {
      const time = pattern === undefined ? parseTime(text) : parserFor(pattern).parseTime(text);
      if (time === undefined) throw new SqlError('CANNOT_PARSE_TIME', `Cannot read '${text}' as a time of day.`);
      return time;
    };
  },
});

const tryToTime = scalar({
  name: 'try_to_time',
  summary: 'Like to_time, but gives NULL for text that it cannot read.',
  example: ["SELECT try_to_time('25:00')", 'NULL'],
  parameters: TEXT_AND_PATTERN,
  label: (args) => `try_to_time(to_time(${args.join(', ')}))`,
  rewrite: (call) => ({ kind: 'try', input: call.call('to_time', ...call.args), type: TIME }),
});

const timeTrunc = scalar({
  name: 'time_trunc',
  summary: "Rounds a time down to a unit from 'microsecond' to 'hour'.",
  example: ["SELECT time_trunc('minute', TIME '17:45:09.25')", '17:45:00'],
  parameters: { unit: STRING, time: strict('time') },
  bind: ({ args, env }) => {
    checkTimeTypeEnabled(env);
    return { type: args[1].type };
  },
  run: (unit: string, time: number) => time - (time % sizeOfUnit(unit)),
});

const timeDiff = scalar({
  name: 'time_diff',
  summary: "The number of whole units, from 'microsecond' to 'hour', from the first time to the second.",
  example: ["SELECT time_diff('minute', TIME '09:00:00', TIME '10:30:59')", '90'],
  parameters: { unit: STRING, start: strict('time'), end: strict('time') },
  bind: ({ env }) => {
    checkTimeTypeEnabled(env);
    return { type: BIGINT };
  },
  run: (unit: string, start: number, end: number) => divideExact(end - start, sizeOfUnit(unit)),
});

export const TIME_FUNCTIONS = [toTime, tryToTime, timeTrunc, timeDiff];

function sizeOfUnit(unit: string): number {
  const size = TIME_UNITS.get(unit.toLowerCase());
  if (size !== undefined) return size;
  throw new SqlError('INVALID_PARAMETER_VALUE.TIME_UNIT', `'${unit}' is not a unit for a time of day.`, {
    hint: `The units are ${[...TIME_UNITS.keys()].join(', ')}.`,
  });
}
