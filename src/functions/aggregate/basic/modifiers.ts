import { internalError } from '../../../errors/sql-error.ts';
import type { AggregateCall } from '../../../plan/expression.ts';
import { structType } from '../../../types/data-type.ts';
import { comparator, valueKey } from '../../../types/ordering.ts';
import type { Row } from '../../../types/value.ts';
import type { Accumulator } from '../../definition.ts';
import { definitionOf, signatureOf } from '../../signature.ts';

/** The accumulator of a call, with its DISTINCT and its order. `add` takes the arguments, then the sort keys. */
export function accumulatorOf(call: AggregateCall): Accumulator {
  const plain = definitionOf(call.name, 'aggregate').accumulate?.(signatureOf(call));
  if (plain === undefined) throw internalError(`The aggregate ${call.name} has no implementation.`);
  const replay = (rows: Row[]): ReturnType<Accumulator['finish']> => {
    let state = plain.create();
    for (const row of sorted(rows, call)) state = plain.add(state, ...(row.slice(0, call.args.length) as never[]));
    return plain.finish(state);
  };
  if (call.distinct) return distinctRows(call, replay);
  return call.orderBy?.length ? allRows(replay) : plain;
}

function allRows(replay: Accumulator<Row[]>['finish']): Accumulator<Row[]> {
  return {
    create: () => [],
    add: (rows, ...row: Row) => {
      rows.push(row);
      return rows;
    },
    merge: (rows, later) => rows.concat(later),
    finish: replay,
  };
}

function distinctRows({ args }: AggregateCall, replay: Accumulator<Row[]>['finish']): Accumulator<Map<unknown, Row>> {
  const isSingle = args.length === 1;
  const keyOf = valueKey(isSingle ? args[0].type : structType(args.map(({ type }) => ({ name: '', type }))));
  return {
    create: () => new Map(),
    add: (seen, ...row: Row) => {
      const key = keyOf(isSingle ? row[0] : row.slice(0, args.length));
      return seen.has(key) ? seen : seen.set(key, row);
    },
    merge: (seen, later) => {
      for (const [key, row] of later) if (!seen.has(key)) seen.set(key, row);
      return seen;
    },
    finish: (seen) => replay([...seen.values()]),
  };
}

function sorted(rows: Row[], { args, orderBy = [] }: AggregateCall): Row[] {
  if (orderBy.length === 0) return rows;
  const comparators = orderBy.map((key) => comparator(key.expression.type));
  return rows.toSorted((left, right) => {
    for (const [index, { descending, nullsFirst }] of orderBy.entries()) {
      const [a, b] = [left[args.length + index], right[args.length + index]];
      const order = comparators[index](a, b);
      const isReversed = a === null || b === null ? !nullsFirst : descending;
      if (order !== 0) return isReversed ? -order : order;
    }
    return 0;
  });
}
