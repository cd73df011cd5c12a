import { STRING, TIMESTAMP, TIMESTAMP_NTZ } from '../../../types/data-type.ts';
import { checkedTimestamp } from '../../../types/datetime/micros.ts';
import { fromLocalMicros, toLocalMicros } from '../../../types/datetime/zones/local-time.ts';
import type { Exact } from '../../../types/exact.ts';
import { scalar } from '../../definition.ts';
import { optional } from '../../parameters.ts';

export const ZONE_FUNCTIONS = [
  scalar({
    name: 'from_utc_timestamp',
    summary: 'Takes a timestamp as a time in UTC, and gives what clocks in a zone show then.',
    example: ["SELECT from_utc_timestamp('2024-02-29 12:00:00', 'Asia/Kolkata')", '2024-02-29 17:30:00'],
    parameters: { timestamp: TIMESTAMP, zone: STRING },
    returns: TIMESTAMP,
    run: (micros: Exact, zone: string) => checkedTimestamp(toLocalMicros(micros, zone)),
  }),
  scalar({
    name: 'to_utc_timestamp',
    summary: 'Takes a timestamp as a time in a zone, and gives what clocks in UTC show then.',
    example: ["SELECT to_utc_timestamp('2024-02-29 17:30:00', 'Asia/Kolkata')", '2024-02-29 12:00:00'],
    parameters: { timestamp: TIMESTAMP, zone: STRING },
    returns: TIMESTAMP,
    run: (micros: Exact, zone: string) => checkedTimestamp(fromLocalMicros(micros, zone)),
  }),
  scalar({
    name: 'convert_timezone',
    summary: "Moves a TIMESTAMP_NTZ from one zone, or from the session's if only one is given, to another.",
    example: ["SELECT convert_timezone('Asia/Tokyo', 'Europe/Paris', '2024-02-29 09:00:00')", '2024-02-29 01:00:00'],
    parameters: { sourceZone: STRING, targetZone: 'any', timestamp: optional('any') },
    label: (args) => `convert_timezone(${(args.length === 2 ? ['current_timezone()', ...args] : args).join(', ')})`,
    rewrite: (call) => {
      const sessionZone = call.args.length === 2 ? [call.call('current_timezone')] : [];
      return call.call('move_between_zones', ...sessionZone, ...call.args);
    },
  }),
  scalar({
    name: 'move_between_zones',
    parameters: { sourceZone: STRING, targetZone: STRING, timestamp: TIMESTAMP_NTZ },
    returns: TIMESTAMP_NTZ,
    run: (source: string, target: string, local: Exact) =>
      checkedTimestamp(toLocalMicros(fromLocalMicros(local, source), target)),
  }),
];
