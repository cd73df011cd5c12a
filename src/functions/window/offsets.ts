import { literal } from '../../plan/build.ts';
import { INT, VOID } from '../../types/data-type.ts';
import type { Value } from '../../types/value.ts';
import { dataTypeMismatch, unexpectedInputType } from '../binding/errors.ts';
import { implicitCast } from '../coercion/index.ts';
import { type WindowFunction, type WindowPartition, windowFunction } from '../definition.ts';
import { constant, optional } from '../parameters.ts';

interface Offset {
  readonly offset: number;
  readonly ignoreNulls: boolean;
}

type Shift = Omit<WindowFunction<Offset>, 'kind' | 'name'>;

/** Finds rows by how many of the counted ones come before them. With IGNORE NULLS only rows with a value count. */
interface CountedRows {
  countBefore(row: number): number;
  /** Undefined past either end. */
  rowAt(count: number): number | undefined;
}

function countedRows(partition: WindowPartition, ignoreNulls: boolean): CountedRows {
  const { size } = partition;
  if (!ignoreNulls)
    return { countBefore: (row) => row, rowAt: (count) => (count >= 0 && count < size ? count : undefined) };
  const present: number[] = [];
  const counts = [0];
  for (let row = 0; row < size; row++) {
    if (partition.argument(0, row) !== null) present.push(row);
    counts.push(present.length);
  }
  return { countBefore: (row) => counts[row], rowAt: (count) => present[count] };
}

function shifted(partition: WindowPartition, { offset, ignoreNulls }: Offset): (row: number) => Value {
  if (!ignoreNulls || offset === 0) {
    return (row) => {
      const source = row + offset;
      return source >= 0 && source < partition.size ? partition.argument(0, source) : partition.argument(2, row);
    };
  }
  const rows = countedRows(partition, true);
  return (row) => {
    const source = rows.rowAt(offset > 0 ? rows.countBefore(row + 1) + offset - 1 : rows.countBefore(row) + offset);
    return source === undefined ? partition.argument(2, row) : partition.argument(0, source);
  };
}

function shift(direction: 1 | -1): Shift {
  return {
    takes: ['ignoreNulls'],
    parameters: {
      input: 'any',
      offset: optional(constant(INT), literal(1, INT)),
      default: optional('any', literal(null, VOID)),
    },
    collation: 'shared',
    bind: (call) => {
      const [input, distance, given] = call.args;
      const fallback = implicitCast(given, input.type, call.env);
      if (fallback === undefined) throw unexpectedInputType(call, 2, 'of the type of the first');
      const offset = direction * Number(call.evaluate(distance));
      return {
        type: input.type,
        args: [input, distance, fallback],
        options: { offset, ignoreNulls: call.modifiers.ignoreNulls === true },
      };
    },
    prepare:
      ({ options }) =>
      (partition) =>
        shifted(partition, options),
  };
}

function nthInFrame(partition: WindowPartition, { offset, ignoreNulls }: Offset): (row: number) => Value {
  const rows = countedRows(partition, ignoreNulls);
  return (row) => {
    const source = rows.rowAt(rows.countBefore(partition.frameStart(row)) + offset - 1);
    return source === undefined || source >= partition.frameEnd(row) ? null : partition.argument(0, source);
  };
}

export const OFFSET_FUNCTIONS: readonly WindowFunction[] = [
  windowFunction({
    name: 'lag',
    summary: 'The value some rows before this one in its partition, or the default where there is no such row.',
    example: ['SELECT n, lag(n) OVER (ORDER BY n) FROM VALUES (5), (9) AS t(n)', '5\tNULL\n9\t5'],
    ...shift(-1),
  }),
  windowFunction({
    name: 'lead',
    summary: 'The value some rows after this one in its partition, or the default where there is no such row.',
    example: ['SELECT n, lead(n, 1, 0) OVER (ORDER BY n) FROM VALUES (5), (9) AS t(n)', '5\t9\n9\t0'],
    ...shift(1),
  }),
  windowFunction<Offset>({
    name: 'nth_value',
    summary: 'The value in the nth row of the frame, counting from 1.',
    example: ['SELECT n, nth_value(n, 2) OVER (ORDER BY n) FROM VALUES (5), (9) AS t(n)', '5\tNULL\n9\t9'],
    takes: ['ignoreNulls'],
    usesFrame: true,
    parameters: { input: 'any', offset: constant(INT) },
    label: (args, { modifiers }) => `nth_value(${args.join(', ')})${modifiers.ignoreNulls ? ' ignore nulls' : ''}`,
    bind: ({ args, evaluate, modifiers }) => {
      const offset = Number(evaluate(args[1]));
      if (offset <= 0) throw dataTypeMismatch('VALUE_OUT_OF_RANGE', '`nth_value` counts rows from 1.');
      return { type: args[0].type, options: { offset, ignoreNulls: modifiers.ignoreNulls === true } };
    },
    prepare:
      ({ options }) =>
      (partition) =>
        nthInFrame(partition, options),
  }),
];
