import { SqlError } from '../../errors/sql-error.ts';
import { arrayType, type DataType, isAnsiInterval, isIntegral } from '../../types/data-type.ts';
import { checkTimeZone, type TimeZone } from '../../types/datetime/index.ts';
import { shiftDays, shiftMonths } from '../../types/datetime/shift.ts';
import { MICROS_PER_DAY } from '../../types/datetime/units.ts';
import { dateOfTimestamp, startOfDay } from '../../types/datetime/zones/local-time.ts';
import { addExact, divideExact, type Exact, multiplyExact, remainderExact, subtractExact } from '../../types/exact.ts';
import { typeSql } from '../../types/type-names.ts';
import type { CalendarInterval, Value } from '../../types/value.ts';
import { dataTypeMismatch } from '../binding/errors.ts';
import { isDateOrTimestamp } from '../coercion/cast-rules.ts';
import { castTo, widerType } from '../coercion/index.ts';
import { type Binding, type CallSite, type Implementation, type Signature, scalar } from '../definition.ts';
import { checkedLength } from '../limits/length-limit.ts';
import { optional } from '../parameters.ts';

const DAYS_IN_SHORTEST_MONTH = 28;

function isInterval(type: DataType): boolean {
  return isAnsiInterval(type) || type.kind === 'calendarInterval';
}

function bindSequence({ args, env }: CallSite): Binding {
  const types = args.map(({ type }) => type);
  const stepsByInterval = types.length === 3 && isInterval(types[2]);
  const type = widerType(stepsByInterval ? types.slice(0, 2) : types, env);
  const countsNumbers = type !== undefined && isIntegral(type) && !stepsByInterval;
  const countsTime = type !== undefined && isDateOrTimestamp(type) && (stepsByInterval || types.length === 2);
  if (!countsNumbers && !countsTime) {
    const wanted = 'whole numbers, or two dates or timestamps and an interval';
    const sentence = `\`sequence\` takes ${wanted}, not ${types.map(typeSql).join(', ')}.`;
    throw dataTypeMismatch('SEQUENCE_WRONG_INPUT_TYPES', sentence);
  }
  return { type: arrayType(type), args: args.map((arg) => (isInterval(arg.type) ? arg : castTo(arg, type, env))) };
}

function lengthOf(start: Exact, stop: Exact, step: Exact): number {
  if (start === stop) return 1;
  if (step === 0 || step > 0 !== stop > start) {
    throw new SqlError('INVALID_ARGUMENT', 'The step of `sequence` does not lead from its start to its stop.');
  }
  return checkedLength('sequence', addExact(divideExact(subtractExact(stop, start), step), 1), 'PARAMETER');
}

function numbers(start: Exact, stop: Exact, step: Exact = start <= stop ? 1 : -1): Exact[] {
  const result = new Array<Exact>(lengthOf(start, stop, step));
  result[0] = start;
  for (let index = 1; index < result.length; index++) result[index] = addExact(result[index - 1], step);
  return result;
}

/** Each is reckoned from the start, so that a short month does not move the later ones. */
function timestamps(start: Exact, stop: Exact, [months, days, micros]: CalendarInterval, zone: TimeZone): Exact[] {
  const roughStep = addExact(multiplyExact(months * DAYS_IN_SHORTEST_MONTH + days, MICROS_PER_DAY), micros);
  // Days can be shorter than the rough step supposes, which may make room for one more.
  const mostElements = start === stop ? 1 : lengthOf(start, stop, roughStep) + 1;
  const result: Exact[] = [];
  for (let index = 0; index < mostElements; index++) {
    const shifted = shiftDays(shiftMonths(start, index * months, zone), index * days, zone);
    const next = addExact(shifted, multiplyExact(index, micros));
    if (roughStep > 0 ? next > stop : next < stop) break;
    result.push(next);
  }
  return result;
}

function dates(start: number, stop: number, step: CalendarInterval, zone: TimeZone): Exact[] {
  const [months, days, micros] = step;
  if (months === 0 && days === 0) {
    throw new SqlError('INVALID_ARGUMENT', 'The step of a `sequence` of dates must be at least a day.');
  }
  if (months === 0 && micros === 0) return numbers(start, stop, days);
  const instants = timestamps(startOfDay(start, zone), startOfDay(stop, zone), step, zone);
  return instants.map((instant) => dateOfTimestamp(instant, zone));
}

function calendarStep(step: Value, { kind }: DataType): CalendarInterval {
  if (kind === 'calendarInterval') return step as CalendarInterval;
  if (kind === 'yearMonthInterval') return [step as number, 0, 0];
  return [0, Number(divideExact(step as Exact, MICROS_PER_DAY)), remainderExact(step as Exact, MICROS_PER_DAY)];
}

function prepareSequence({ argTypes: [type, , stepType], env }: Signature): Implementation {
  if (isIntegral(type)) return numbers;
  const zone = checkTimeZone(type.kind === 'timestamp_ntz' ? 'UTC' : env.timeZone);
  const build = type.kind === 'date' ? dates : timestamps;
  return (start: number, stop: number, step?: Value) =>
    build(start, stop, step === undefined ? [0, start <= stop ? 1 : -1, 0] : calendarStep(step, stepType), zone);
}

export const sequence = scalar({
  name: 'sequence',
  summary: 'The whole numbers, dates or timestamps from a start to a stop, by steps of 1 or a day, or as given.',
  example: ['SELECT sequence(9, 1, -3)', '[9,6,3]'],
  parameters: { start: 'any', stop: 'any', step: optional('any') },
  bind: bindSequence,
  prepare: prepareSequence,
});
