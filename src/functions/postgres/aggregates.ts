import { SqlError } from '../../errors/sql-error.ts';
import { literal } from '../../plan/build.ts';
import type { Expression, SortKey } from '../../plan/expression.ts';
import * as types from '../../types/data-type.ts';
import { BIGINT, type DataType, STRING } from '../../types/data-type.ts';
import { INTERVAL } from '../../types/postgres/named-types.ts';
import type { CalendarInterval, Row, Value } from '../../types/value.ts';
import { listing } from '../aggregate/collect.ts';
import { castTo } from '../coercion/cast-to.ts';
import { decimalFor } from '../coercion/decimal-types.ts';
import { type AggregateFunction, aggregate, type CallSite } from '../definition.ts';
import { joinChecked } from '../limits/result-size.ts';
import { constant } from '../parameters.ts';
import { convert, retagged } from './casts.ts';
import { addIntervals } from './datetime/intervals.ts';
import { noSuchForm } from './overloads.ts';

/** Postgres finds distinct values by sorting them, and its users rely on the order. */
export function rowOrder(
  { modifiers: { withinGroup, distinct } }: CallSite,
  value: Expression,
): readonly SortKey[] | undefined {
  if (withinGroup?.length || !distinct || !types.isOrderable(value.type)) return withinGroup;
  return [{ expression: value, descending: false, nullsFirst: false }];
}

function isInterval(type: DataType): boolean {
  return type.kind === 'calendarInterval' || types.isAnsiInterval(type);
}

function total(call: CallSite): Expression {
  const [value] = call.args;
  const { type } = value;
  if (isInterval(type)) return call.call('pg_catalog.interval_sum', convert(value, INTERVAL, call));
  if (!types.isNumeric(type)) throw noSuchForm(call);
  if (type.kind === 'bigint') return call.call('sum', castTo(value, decimalFor(type), call.env));
  const sum = call.call('sum', value);
  return type.kind === 'decimal' ? retagged(sum, type, call) : sum;
}

function average(call: CallSite): Expression {
  const [value] = call.args;
  if (types.isFloating(value.type)) return call.call('avg', value);
  const sum = total(call);
  const dividend = sum.type.kind === 'bigint' ? castTo(sum, decimalFor(BIGINT), call.env) : sum;
  return call.call('pg_catalog./', dividend, call.call('nullif', call.call('count', value), literal(0, BIGINT)));
}

function arrayAggregate(name: string, ofNoRows: Row | null): AggregateFunction {
  return aggregate({
    name,
    parameters: { value: 'any' },
    takes: ['withinGroup'],
    acceptsNulls: true,
    bind: (call) => ({ type: types.arrayType(call.args[0].type), orderBy: rowOrder(call, call.args[0]) }),
    accumulate: () => listing<Value>((values) => (values.length === 0 ? ofNoRows : [...values])),
  });
}

/** Spark's gives a double for any number; Postgres's gives one of the values. */
const percentileDisc = aggregate<number | null>({
  name: 'percentile_disc',
  parameters: { fraction: constant(types.DOUBLE) },
  takes: ['withinGroup'],
  bind: (call) => {
    const [key, another] = call.modifiers.withinGroup ?? [];
    const fraction = call.evaluate(call.args[0]) as number | null;
    if (key === undefined || another !== undefined || fraction === null || !(fraction >= 0 && fraction <= 1)) {
      throw new SqlError('INVALID_ARGUMENT', 'percentile_disc takes a fraction from 0 to 1, and one key to order by.');
    }
    return { type: key.expression.type, args: [key.expression], orderBy: [key], options: fraction };
  },
  accumulate: ({ options: fraction }) =>
    listing<Value>((values) => values[Math.max(Math.ceil(Number(fraction) * values.length) - 1, 0)] ?? null),
});

export const AGGREGATES: readonly AggregateFunction[] = [
  aggregate({ name: 'sum', parameters: { value: 'any' }, rewrite: total }),
  aggregate({ name: 'avg', parameters: { value: 'any' }, rewrite: average }),
  aggregate({
    name: 'interval_sum',
    parameters: { value: INTERVAL },
    returns: INTERVAL,
    accumulate: () => {
      const add = (sum: CalendarInterval | null, next: CalendarInterval | null): CalendarInterval | null =>
        sum === null || next === null ? (sum ?? next) : addIntervals(sum, next);
      return { create: () => null, add, merge: add, finish: (sum: CalendarInterval | null) => sum };
    },
  }),
  arrayAggregate('array_agg', null),
  arrayAggregate('array_of_rows', []),
  percentileDisc,
  aggregate({
    name: 'string_agg',
    parameters: { value: STRING, delimiter: STRING },
    takes: ['withinGroup'],
    acceptsNulls: true,
    bind: (call) => ({ type: STRING, orderBy: rowOrder(call, call.args[0]) }),
    // Each value follows its own delimiter, and the first delimiter is left out.
    accumulate: () => ({
      ...listing<string>((parts) => (parts.length === 0 ? null : joinChecked(parts.slice(1), ''))),
      add: (parts: string[], value: string | null, delimiter: string | null) => {
        if (value !== null) parts.push(delimiter ?? '', value);
        return parts;
      },
    }),
  }),
];
