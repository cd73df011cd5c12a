import { notImplemented } from '../../../errors/sql-error.ts';
import {
  BIGINT,
  DATE,
  type DataType,
  DOUBLE,
  STRING,
  TIME,
  TIMESTAMP,
  TIMESTAMP_NTZ,
} from '../../../types/data-type.ts';
import { daysOfMicros } from '../../../types/datetime/micros.ts';
import { FixedZone } from '../../../types/datetime/zones/time-zone.ts';
import type { Exact } from '../../../types/exact.ts';
import { doubleToDecimal } from '../../../types/number-text.ts';
import { INTERVAL } from '../../../types/postgres/named-types.ts';
import type { CalendarInterval } from '../../../types/value.ts';
import type { ScalarFunction, Signature } from '../../definition.ts';
import { rememberLast } from '../../remember-last.ts';
import { microsOfSeconds } from '../datetime/functions.ts';
import { zoneOf } from '../datetime/intervals.ts';
import { instantOf } from '../datetime/zones.ts';
import { scaleOf } from '../numbers/numeric.ts';
import { type Accepted, type Overload, overloaded } from '../overloads.ts';
import { datetimeReader, type ReadMoment } from './read-datetime.ts';
import { datetimeWriter, intervalMoment, type Moment, timestampMoment } from './write-datetime.ts';
import { numberWriter } from './write-number.ts';

function writingTime(type: DataType, momentOf: (value: never, signature: Signature) => Moment): Overload {
  return {
    takes: [type, STRING],
    returns: STRING,
    prepare: (signature) => {
      const writerFor = rememberLast(datetimeWriter);
      return (value: never, template: string) =>
        template === '' ? null : writerFor(template)(momentOf(value, signature));
    },
  };
}

function writingNumber(accepted: Accepted): Overload {
  return {
    takes: [accepted, STRING],
    returns: STRING,
    prepare: ({ argTypes: [type] }) => {
      const writerFor = rememberLast(numberWriter);
      return (value: Exact, template: string) => {
        if (type.kind !== 'double') return writerFor(template)(value, scaleOf(type));
        if (!Number.isFinite(value)) throw notImplemented(`to_char of ${value}`);
        const { unscaled, scale } = doubleToDecimal(value as number);
        return writerFor(template)(unscaled, scale);
      };
    },
  };
}

function reading(returns: DataType, resultOf: (moment: ReadMoment, signature: Signature) => Exact): Overload {
  return {
    takes: [STRING, STRING],
    returns,
    prepare: (signature) => {
      const readerFor = rememberLast(datetimeReader);
      return (text: string, template: string) => resultOf(readerFor(template)(text), signature);
    },
  };
}

export const TEMPLATE_FUNCTIONS: readonly ScalarFunction[] = [
  overloaded('to_char', [
    writingTime(TIMESTAMP, (micros: Exact, { env }) => timestampMoment(micros, zoneOf(TIMESTAMP, env))),
    writingTime(TIMESTAMP_NTZ, (micros: Exact) => timestampMoment(micros, undefined)),
    writingTime(INTERVAL, (value: CalendarInterval) => intervalMoment(value)),
    writingTime(TIME, (time: number) => intervalMoment([0, 0, time])),
    ...([BIGINT, 'decimal', DOUBLE] as const).map(writingNumber),
  ]),
  overloaded('to_date', [reading(DATE, ({ local }) => daysOfMicros(local))]),
  overloaded('to_timestamp', [
    { takes: [DOUBLE], returns: TIMESTAMP, run: microsOfSeconds },
    reading(TIMESTAMP, ({ local, offset }, { env }) =>
      instantOf(local, offset === undefined ? zoneOf(TIMESTAMP, env) : new FixedZone(offset)),
    ),
  ]),
];
