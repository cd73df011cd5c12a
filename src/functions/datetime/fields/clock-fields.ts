import { type DataType, decimalType, INT } from '../../../types/data-type.ts';
import { hourOfTime, minuteOfTime, secondOfTime, timeOfMicros, truncateTime } from '../../../types/datetime/micros.ts';
import { MICROS_PER_MINUTE } from '../../../types/datetime/units.ts';
import { toLocalMicros } from '../../../types/datetime/zones/local-time.ts';
import type { Exact } from '../../../types/exact.ts';
import { type ScalarFunction, scalar } from '../../definition.ts';
import { checkTimeTypeEnabled, zoneOfType } from '../settings.ts';

/** Its unscaled value counts microseconds. */
export const SECONDS_WITH_FRACTION = decimalType(8, 6);

export const CLOCK_FIELDS = [
  scalar({
    name: 'hour',
    summary: 'The hour of a timestamp or a time, from 0 to 23.',
    example: ["SELECT hour(TIMESTAMP '2024-02-29 17:45:09')", '17'],
    ...clockField(INT, hourOfTime),
  }),
  scalar({
    name: 'minute',
    summary: 'The minute of a timestamp or a time, from 0 to 59.',
    example: ["SELECT minute(TIMESTAMP '2024-02-29 17:45:09')", '45'],
    ...clockField(INT, minuteOfTime),
  }),
  scalar({
    name: 'second',
    summary: 'The whole second of a timestamp or a time, from 0 to 59.',
    example: ["SELECT second(TIMESTAMP '2024-02-29 17:45:09.8')", '9'],
    ...clockField(INT, secondOfTime),
  }),
  scalar({ name: 'second_with_fraction', ...clockField(SECONDS_WITH_FRACTION, (time) => time % MICROS_PER_MINUTE) }),
];

function clockField(type: DataType, read: (time: number) => number): Omit<ScalarFunction, 'kind' | 'name'> {
  return {
    parameters: { source: ['anyTimestamp', 'time'] },
    neverFails: true,
    bind: ({ args, env }) => {
      if (args[0].type.kind === 'time') checkTimeTypeEnabled(env);
      return { type };
    },
    prepare: ({ argTypes: [source], env }) => {
      // A time that was cast from a string can have more digits than its type.
      if (source.kind === 'time') return (time: number) => read(truncateTime(time, source.precision));
      const zone = zoneOfType(source, env);
      return (micros: Exact) => read(timeOfMicros(toLocalMicros(micros, zone)));
    },
  };
}
