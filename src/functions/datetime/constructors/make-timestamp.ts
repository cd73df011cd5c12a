import { literal } from '../../../plan/build.ts';
import type { Expression } from '../../../plan/expression.ts';
import { BOOLEAN, type DataType, TIME, TIMESTAMP, TIMESTAMP_NTZ } from '../../../types/data-type.ts';
import { wrongArgumentCount } from '../../binding/errors.ts';
import { type CallSite, scalar } from '../../definition.ts';
import { repeated } from '../../parameters.ts';
import { defaultTimestampType } from '../settings.ts';

// Each of these takes either six fields or a date and a time. Those that can give a TIMESTAMP take a zone after them.

const FIELD_COUNT = 6;
const parameters = { parts: repeated('any') };

export const MAKE_TIMESTAMP = [
  scalar({
    name: 'make_timestamp',
    summary: 'Builds a timestamp from six fields, or from a date and an optional time. A zone may follow.',
    example: ['SELECT make_timestamp(2024, 2, 29, 17, 45, 9.25)', '2024-02-29 17:45:09.25'],
    parameters,
    rewrite: (call) => build(call, defaultTypeFor(call), [1, 2, 3, 6, 7], call.env.ansi),
  }),
  scalar({
    name: 'try_make_timestamp',
    summary: 'Like make_timestamp, but gives NULL where a field is out of range.',
    example: ['SELECT try_make_timestamp(2023, 2, 29, 17, 45, 0)', 'NULL'],
    parameters,
    label: (args, { name }) => `${name}(${args.slice(0, FIELD_COUNT).join(', ')})`,
    rewrite: (call) => build(call, defaultTypeFor(call), [1, 2, 3, 6, 7], false),
  }),
  scalar({
    name: 'make_timestamp_ltz',
    summary: "Like make_timestamp, but always gives a timestamp in the session's time zone.",
    example: ['SELECT make_timestamp_ltz(2024, 2, 29, 23, 59, 60)', '2024-03-01 00:00:00'],
    parameters,
    label: zonedLabel,
    rewrite: (call) => build(call, TIMESTAMP, [2, 3, 6, 7], call.env.ansi),
  }),
  scalar({
    name: 'try_make_timestamp_ltz',
    summary: 'Like make_timestamp_ltz, but gives NULL where a field is out of range.',
    example: ['SELECT try_make_timestamp_ltz(2024, 2, 29, 24, 0, 0)', 'NULL'],
    parameters,
    label: zonedLabel,
    rewrite: (call) => build(call, TIMESTAMP, [2, 3, 6, 7], false),
  }),
  scalar({
    name: 'make_timestamp_ntz',
    summary: 'Builds a timestamp without a time zone from six fields, or from a date and a time.',
    example: ['SELECT make_timestamp_ntz(2024, 2, 29, 17, 45, 9)', '2024-02-29 17:45:09'],
    parameters,
    rewrite: (call) => build(call, TIMESTAMP_NTZ, [2, 6], call.env.ansi),
  }),
  scalar({
    name: 'try_make_timestamp_ntz',
    summary: 'Like make_timestamp_ntz, but gives NULL where a field is out of range.',
    example: ['SELECT try_make_timestamp_ntz(2024, 2, 29, 17, 60, 0)', 'NULL'],
    parameters,
    label: (args, { name }) =>
      `${name}(${args.length === 2 ? `make_timestamp_ntz(${args.join(', ')})` : args.join(', ')})`,
    rewrite: (call) => build(call, TIMESTAMP_NTZ, [2, 6], false),
  }),
];

/** spark.sql.timestampType bears only on the form with six fields. */
function defaultTypeFor({ args, env }: CallSite): DataType {
  return args.length < FIELD_COUNT ? TIMESTAMP : defaultTimestampType(env);
}

function zonedLabel(args: readonly string[], { name }: CallSite): string {
  return `${args.length < FIELD_COUNT ? 'make_timestamp' : name}(${args.join(', ')})`;
}

function build(call: CallSite, type: DataType, counts: readonly number[], raises: boolean): Expression {
  const { args } = call;
  if (!counts.includes(args.length)) throw wrongArgumentCount(call.name, counts.join(' or '), args.length);
  const hasFields = args.length >= FIELD_COUNT;
  const local = hasFields
    ? call.call('local_timestamp_of_fields', ...args.slice(0, FIELD_COUNT), literal(raises, BOOLEAN))
    : call.call('local_timestamp_of_date_and_time', args[0], args[1] ?? literal(0, TIME));
  if (type.kind === 'timestamp_ntz') return local;
  return call.call('timestamp_in_zone', local, args[hasFields ? FIELD_COUNT : 2] ?? call.call('current_timezone'));
}
