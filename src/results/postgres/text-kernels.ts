import type { DataType } from '../../types/data-type.ts';
import { civilFromDays, daysFromCivil } from '../../types/datetime/calendar.ts';
import { MICROS_PER_SECOND, SECONDS_PER_DAY, SECONDS_PER_HOUR } from '../../types/datetime/units.ts';
import type { TimeZone } from '../../types/datetime/zones/time-zone.ts';
import { checkTimeZone } from '../../types/datetime/zones/zone-ids.ts';
import type { Environment } from '../../types/environment.ts';
import type { ByteSink } from './byte-sink.ts';
import type { CellKernel, NumberBuffer } from './cell-kernel.ts';

const [MINUS, PLUS, POINT, COLON, SPACE, TRUE, FALSE] = Buffer.from('-+.: tf');

/** Safe integers are written in two parts that each fit 32 bits. */
const LOW_DIGITS = 9;
const LOW_LIMIT = 10 ** LOW_DIGITS;
const FRACTION_DIGITS = 6;
const FIRST_DAY_AD = daysFromCivil(1, 1, 1);

/** Below this, Postgres writes an exponent. */
const SMALLEST_PLAIN_DOUBLE = 1e-4;
/** No two decimals of up to 15 digits round to the same double. */
const SHORT_DOUBLE_LIMIT = 1e15;

const scaledDouble = new Float64Array(1);

/** Kernels that give the same text as `valueText`. */
export function textKernel(type: DataType, env: Environment): CellKernel | undefined {
  switch (type.kind) {
    case 'boolean':
      return writeBoolean;
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint':
      return (sink, values, row) => writeScaled(sink, values, row, 0);
    case 'decimal': {
      const { scale, postgres } = type;
      if (scale < 0 || postgres !== undefined) return undefined;
      return (sink, values, row) => writeScaled(sink, values, row, scale);
    }
    case 'double':
      return writeShortDouble;
    case 'date':
      return (sink, values, row) => writeDate(sink, values[row]);
    case 'timestamp_ntz':
      return (sink, values, row) => writeTimestamp(sink, values, row, undefined);
    case 'timestamp': {
      const zone = checkTimeZone(env.timeZone);
      return (sink, values, row) => writeTimestamp(sink, values, row, zone);
    }
    default:
      return undefined;
  }
}

function writeBoolean(sink: ByteSink, values: NumberBuffer, row: number): boolean {
  sink.byte(values[row] === 0 ? FALSE : TRUE);
  return true;
}

function writeScaled(sink: ByteSink, values: NumberBuffer, row: number, scale: number): boolean {
  const unscaled = values[row];
  if (Number.isNaN(unscaled)) return false;
  if (unscaled < 0) sink.byte(MINUS);
  const size = Math.abs(unscaled);
  if (size < LOW_LIMIT) {
    sink.digits(size | 0, scale + 1);
  } else {
    const high = Math.floor(size / LOW_LIMIT);
    sink.digits(high | 0, scale + 1 - LOW_DIGITS);
    sink.digits((size - high * LOW_LIMIT) | 0, LOW_DIGITS);
  }
  if (scale > 0) sink.insertBeforeLast(scale, POINT);
  return true;
}

/** Looks for the fewest places after the point that give the double back. */
function writeShortDouble(sink: ByteSink, values: NumberBuffer, row: number): boolean {
  const value = values[row];
  const size = Math.abs(value);
  if (size < SMALLEST_PLAIN_DOUBLE && !Object.is(value, 0)) return false;
  for (let scale = 0, factor = 1; size * factor < SHORT_DOUBLE_LIMIT; scale++, factor *= 10) {
    const unscaled = Math.floor(value * factor + 0.5);
    if (unscaled / factor !== value) continue;
    scaledDouble[0] = unscaled;
    return writeScaled(sink, scaledDouble, 0, scale);
  }
  return false;
}

function writeDate(sink: ByteSink, days: number): boolean {
  if (days < FIRST_DAY_AD) return false;
  const { year, month, day } = civilFromDays(days);
  sink.digits(year | 0, 4);
  writePair(sink, MINUS, month);
  writePair(sink, MINUS, day | 0);
  return true;
}

/** Timestamps that are safe integers lie between the years 1684 and 2255, so `writeDate` takes them all. */
function writeTimestamp(sink: ByteSink, values: NumberBuffer, row: number, zone: TimeZone | undefined): boolean {
  const micros = values[row];
  if (Number.isNaN(micros)) return false;
  const instant = Math.floor(micros / MICROS_PER_SECOND);
  const offset = zone === undefined ? 0 : (zone.fixedOffset ?? zone.offsetAt(instant));
  const days = Math.floor((instant + offset) / SECONDS_PER_DAY);
  const seconds = (instant + offset - days * SECONDS_PER_DAY) | 0;
  writeDate(sink, days | 0);
  writePair(sink, SPACE, (seconds / SECONDS_PER_HOUR) | 0);
  writePair(sink, COLON, ((seconds / 60) | 0) % 60);
  writePair(sink, COLON, seconds % 60);
  writeFraction(sink, (micros - instant * MICROS_PER_SECOND) | 0);
  if (zone !== undefined) writeOffset(sink, offset);
  return true;
}

function writeFraction(sink: ByteSink, micros: number): void {
  if (micros === 0) return;
  let digits = micros;
  let width = FRACTION_DIGITS;
  for (; digits % 10 === 0; width--) digits /= 10;
  sink.byte(POINT);
  sink.digits(digits, width);
}

function writeOffset(sink: ByteSink, offset: number): void {
  const seconds = Math.abs(offset);
  writePair(sink, offset < 0 ? MINUS : PLUS, (seconds / SECONDS_PER_HOUR) | 0);
  if (seconds % SECONDS_PER_HOUR !== 0) writePair(sink, COLON, ((seconds / 60) | 0) % 60);
  if (seconds % 60 !== 0) writePair(sink, COLON, seconds % 60);
}

function writePair(sink: ByteSink, separator: number, value: number): void {
  sink.byte(separator);
  sink.twoDigits(value);
}
