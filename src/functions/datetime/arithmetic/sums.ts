import type { Expression } from '../../../plan/expression.ts';
import { DAY_TIME_INTERVAL, type DataType, isAnsiInterval, isTimestamp, TIMESTAMP } from '../../../types/data-type.ts';
import { dataTypeMismatch, unexpectedInputType } from '../../binding/errors.ts';
import { castTo } from '../../coercion/cast-to.ts';
import type { CallSite } from '../../definition.ts';
import { labelOf } from '../../text/expression-label.ts';
import { isDatetime } from '../casts.ts';
import { isInterval } from '../intervals/operators.ts';

// What `+` and `-` mean for each pair of types. The order of the tests is Spark's, and decides which error is raised.

export function rewriteSum(left: Expression, right: Expression, call: CallSite): Expression | undefined {
  const intervals = asIntervalsOfOneKind(left, right, call);
  if (intervals) return call.call('add_intervals', ...intervals);
  for (const [start, amount] of [
    [left, right],
    [right, left],
  ]) {
    const interval = isDatetime(start.type) ? typedIfNull(amount, DAY_TIME_INTERVAL, call) : amount;
    if (canShift(start.type, interval.type)) return shift(start, '+', interval, call);
  }
  if (left.type.kind === 'date') return shiftByDays('date_add', left, right, call);
  return right.type.kind === 'date' ? shiftByDays('date_add', right, left, call) : undefined;
}

export function rewriteDifference(left: Expression, right: Expression, call: CallSite): Expression | undefined {
  const intervals = asIntervalsOfOneKind(left, right, call);
  if (intervals) return call.call('subtract_intervals', ...intervals);
  if (left.type.kind === 'calendarInterval' && right.type.kind === 'void') {
    return call.call('subtract_intervals', left, castTo(right, left.type, call.env));
  }
  if (canShift(left.type, right.type)) return shift(left, '-', right, call);
  if (isTimestamp(left.type) || isTimestamp(right.type)) return subtractTimestamps(call);
  const kinds = [left.type.kind, right.type.kind];
  if (kinds.includes('time') && kinds.every((kind) => kind === 'time' || kind === 'void')) {
    return call.call('subtract_times', left, right);
  }
  if (!kinds.includes('date')) return undefined;
  const readsAsDate = kinds[1] === 'date' || kinds[1] === 'void' || (kinds[1] === 'string' && call.env.ansi);
  return readsAsDate ? call.call('subtract_dates', left, right) : shiftByDays('date_sub', left, right, call);
}

function asIntervalsOfOneKind(left: Expression, right: Expression, call: CallSite): Expression[] | undefined {
  const first = isAnsiInterval(right.type) ? typedIfNull(left, right.type, call) : left;
  const second = isAnsiInterval(left.type) ? typedIfNull(right, left.type, call) : right;
  return isInterval(first.type) && first.type.kind === second.type.kind ? [first, second] : undefined;
}

function typedIfNull(operand: Expression, type: DataType, { env }: CallSite): Expression {
  return operand.type.kind === 'void' ? castTo(operand, type, env) : operand;
}

/** Beside an interval that has days, anything is taken for a timestamp, and refused later if it is none. */
function canShift(start: DataType, amount: DataType): boolean {
  if (amount.kind === 'yearMonthInterval') return start.kind === 'date' || isTimestamp(start);
  return isInterval(amount);
}

function shift(start: Expression, sign: '+' | '-', interval: Expression, call: CallSite): Expression {
  const signed = (amount: Expression): Expression =>
    sign === '+' ? amount : { ...call.call('negative', amount), label: `(- ${labelOf(amount)})` };
  const { type } = interval;
  if (start.type.kind === 'date' && type.kind === 'dayTimeInterval' && type.end === 'day') {
    return call.call('date_add', start, signed(call.call('extractansiintervaldays', interval)));
  }
  return { ...shifted(start, signed(interval), call), label: `${labelOf(start)} ${sign} ${labelOf(interval)}` };
}

function shifted(start: Expression, interval: Expression, call: CallSite): Expression {
  const { kind } = start.type;
  const isDayTime = interval.type.kind === 'dayTimeInterval';
  if (kind === 'date' && !isDayTime) return call.call('date_add_interval', start, interval);
  if (kind === 'time' && isDayTime) return call.call('time_add_interval', start, interval);
  if (isTimestamp(start.type)) return call.call('timestamp_add_interval', start, interval);
  if (kind === 'void') throw dataTypeMismatch('CAST_WITHOUT_SUGGESTION', 'A NULL needs a type to take an INTERVAL.');
  if (kind !== 'date' && kind !== 'string') throw unexpectedInputType(call, call.args.indexOf(start), 'a timestamp');
  const timestamp = call.call('timestamp_add_interval', castTo(start, TIMESTAMP, call.env), interval);
  return kind === 'string' ? castTo(timestamp, start.type, call.env) : timestamp;
}

function shiftByDays(name: string, date: Expression, days: Expression, call: CallSite): Expression {
  if (days.type.kind === 'string') throw unexpectedInputType(call, call.args.indexOf(days), 'a number of days');
  return call.call(name, date, days);
}

function subtractTimestamps(call: CallSite): Expression {
  const timestamps = call.args.map(({ type }) => type).filter(isTimestamp);
  const common = timestamps.find(({ kind }) => kind === 'timestamp_ntz') ?? timestamps[0];
  const operands = call.args.map((arg, index) => {
    const { kind } = arg.type;
    const converts =
      isTimestamp(arg.type) || kind === 'date' || kind === 'void' || (kind === 'string' && call.env.ansi);
    if (!converts) throw unexpectedInputType(call, index, 'a timestamp');
    return castTo(arg, common, call.env);
  });
  return call.call('subtract_timestamps', ...operands);
}
