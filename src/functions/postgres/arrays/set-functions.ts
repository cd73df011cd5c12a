import { SqlError } from '../../../errors/sql-error.ts';
import { literal } from '../../../plan/build.ts';
import type { Expression } from '../../../plan/expression.ts';
import * as types from '../../../types/data-type.ts';
import { BOOLEAN, type DataType, INT, STRING } from '../../../types/data-type.ts';
import { addExact, type Exact } from '../../../types/exact.ts';
import { intervalSpan } from '../../../types/interval-parts.ts';
import { INTERVAL } from '../../../types/postgres/named-types.ts';
import type { CalendarInterval, Row } from '../../../types/value.ts';
import { castToCommonType } from '../../coercion/common-type.ts';
import { isUntyped } from '../../coercion/untyped.ts';
import { type Binding, type CallSite, type GeneratorFunction, generator } from '../../definition.ts';
import { optional, repeated } from '../../parameters.ts';
import { convert } from '../casts.ts';
import { addInterval, zoneOf } from '../datetime/intervals.ts';
import { noSuchForm } from '../overloads.ts';
import { elementOf, lowerBound } from './functions.ts';

/** A series is built whole, in the heap of one thread. */
const LONGEST_SERIES = 10_000_000;

/** The type of a function with one column, which takes the name that the query gives the function. */
export function oneColumn(type: DataType): types.StructType {
  return types.structType([{ name: '', type }]);
}

function bindSeries(call: CallSite): Binding {
  const [start, stop, step] = call.args;
  const known = [start, stop].filter((arg) => !isUntyped(arg)).map(({ type }) => type);
  const isOfTimes =
    known.length > 0 ? !known.every(types.isNumeric) : step !== undefined && !types.isNumeric(step.type);
  if (isOfTimes) {
    if (step === undefined || known.some(({ kind }) => !/^(date|timestamp)/.test(kind))) throw noSuchForm(call);
    const isLocal =
      known.some(({ kind }) => kind === 'timestamp_ntz') && known.every(({ kind }) => kind !== 'timestamp');
    const type = isLocal ? types.TIMESTAMP_NTZ : types.TIMESTAMP;
    return {
      type: oneColumn(type),
      args: [convert(start, type, call), convert(stop, type, call), convert(step, INTERVAL, call)],
    };
  }
  const args = castToCommonType('The arguments of generate_series', [start, stop, step ?? literal(1, INT)], call.env);
  if (types.isFloating(args[0].type) || !types.isNumeric(args[0].type)) throw noSuchForm(call);
  return { type: oneColumn(args[0].type), args };
}

function series(start: Exact, stop: Exact, stride: Exact, next: (value: Exact) => Exact): Row[] {
  if (stride === 0) throw new SqlError('INVALID_ARGUMENT', 'The step of a series cannot be zero.');
  if ((Number(stop) - Number(start)) / Number(stride) > LONGEST_SERIES) {
    throw new SqlError('VALUE_TOO_LARGE', `A series can have at most ${LONGEST_SERIES} rows.`, {
      hint: 'range(start, end) in FROM gives any number of rows.',
    });
  }
  const rows: Row[] = [];
  for (let value = start; stride > 0 ? value <= stop : value >= stop; ) {
    rows.push([value]);
    const previous = value;
    value = next(value);
    if (stride > 0 ? value <= previous : value >= previous)
      throw new SqlError('INVALID_ARGUMENT', 'The series does not advance.');
  }
  return rows;
}

/** The rows of a function that gives an array. */
function elementsOf(name: string, arrayFunction: string): GeneratorFunction {
  return generator({
    name,
    parameters: { values: repeated('any', 2) },
    rewrite: (call) => call.call('pg_catalog.unnest', call.call(`pg_catalog.${arrayFunction}`, ...call.args)),
    prepare: () => unnest,
  });
}

function unnest(array: Row): Row[] {
  return array.map((element) => [element]);
}

function arrayArgument(call: CallSite): Expression {
  const [array] = call.args;
  if (array.type.kind === 'array') return array;
  if (!isUntyped(array)) throw noSuchForm(call);
  return convert(array, types.arrayType(STRING), call);
}

export const SET_FUNCTIONS: readonly GeneratorFunction[] = [
  generator({
    name: 'unnest',
    parameters: { array: 'any' },
    bind: (call) => {
      const array = arrayArgument(call);
      const flat = elementOf(array.type).kind === 'array' ? call.call('flatten', array) : array;
      return { type: oneColumn(elementOf(flat.type)), args: [flat] };
    },
    prepare: () => unnest,
  }),
  generator({
    name: 'generate_series',
    parameters: { start: 'any', stop: 'any', step: optional('any') },
    bind: bindSeries,
    prepare: ({ argTypes: [type], env }) => {
      if (types.isNumeric(type)) {
        return (start: Exact, stop: Exact, step: Exact) => series(start, stop, step, (value) => addExact(value, step));
      }
      const zone = zoneOf(type, env);
      return (start: Exact, stop: Exact, step: CalendarInterval) =>
        series(start, stop, intervalSpan(step), (value) => addInterval(value, step, zone));
    },
  }),
  generator({
    name: 'generate_subscripts',
    parameters: { array: 'array', dimension: INT, reverse: optional(BOOLEAN) },
    returns: oneColumn(INT),
    prepare:
      ({ argTypes: [type] }) =>
      (array: Row, dimension: number, reverse = false) => {
        const along =
          dimension === 1
            ? array
            : dimension === 2 && elementOf(type).kind === 'array'
              ? ((array[0] ?? []) as Row)
              : [];
        const rows = along.map((_, index) => [index + lowerBound(type)]);
        return reverse ? rows.reverse() : rows;
      },
  }),
  elementsOf('string_to_table', 'string_to_array'),
  elementsOf('regexp_split_to_table', 'regexp_split_to_array'),
];

export const EXPAND_ARRAY: GeneratorFunction = generator({
  name: 'information_schema._pg_expandarray',
  parameters: { array: 'array' },
  bind: ({ args }) => ({
    type: types.structType([
      { name: 'x', type: elementOf(args[0].type) },
      { name: 'n', type: INT },
    ]),
  }),
  prepare: () => (array: Row) => array.map((element, index) => [element, index + 1]),
});
