import fc from 'fast-check';
import { expect, test } from 'vitest';
import { batchFromRows } from '../../src/columns/batch-builder.ts';
import { binaryWriter } from '../../src/results/postgres/binary-format.ts';
import { ByteSink } from '../../src/results/postgres/byte-sink.ts';
import { createDataRowEncoder } from '../../src/results/postgres/data-rows.ts';
import { postgresText } from '../../src/results/postgres/text-format.ts';
import * as types from '../../src/types/data-type.ts';
import { type Environment, UTC_ENVIRONMENT } from '../../src/types/environment.ts';
import { toExact } from '../../src/types/exact.ts';
import { typeName } from '../../src/types/type-names.ts';
import type { Value } from '../../src/types/value.ts';

/** The tag, the message's length, the number of cells and the cell's length. */
const BYTES_BEFORE_CELL = 11;

const sign = fc.constantFrom(1n, -1n);
const nearPowerOfTen = fc
  .tuple(fc.integer({ min: 1, max: 9 }), fc.integer({ min: 0, max: 17 }), fc.integer({ min: -1, max: 1 }), sign)
  .map(([digit, power, step, factor]) => (BigInt(digit) * 10n ** BigInt(power) + BigInt(step)) * factor);
const nearSafeLimit = fc
  .tuple(fc.bigInt({ min: -(10n ** 6n), max: 10n }), sign)
  .map(([step, factor]) => (2n ** 53n + step) * factor);
const exact = fc.oneof(nearPowerOfTen, nearSafeLimit, fc.bigInt({ min: -(2n ** 54n), max: 2n ** 54n })).map(toExact);
const writtenDouble = fc.tuple(exact, fc.nat(22)).map(([digits, scale]) => Number(`${digits}e-${scale}`));

const SAMPLES: [types.DataType, fc.Arbitrary<Value>][] = [
  [types.BOOLEAN, fc.boolean()],
  [types.SMALLINT, fc.integer({ min: -32_768, max: 32_767 })],
  [types.INT, fc.integer()],
  [types.BIGINT, exact],
  [types.FLOAT, fc.float({ noNaN: true })],
  [types.DOUBLE, fc.oneof(fc.double({ noNaN: true }), writtenDouble, fc.constantFrom(0, -0, Number.NaN))],
  ...[0, 2, 4, 9, 11, 37].map((scale): (typeof SAMPLES)[0] => [types.decimalType(38, scale), exact]),
  [types.DATE, fc.oneof(fc.integer({ min: -720_000, max: 30_000 }), fc.integer({ min: -2_000_000_000 }))],
  [types.TIMESTAMP, exact],
  [types.TIMESTAMP_NTZ, exact],
];

function generalBytes(type: types.DataType, value: Value, isBinary: boolean, env: Environment): Buffer {
  if (!isBinary) return Buffer.from(postgresText(type, env)(value));
  const sink = new ByteSink();
  binaryWriter(type, env)(sink, value);
  return Buffer.from(sink.take());
}

test.for(SAMPLES.map(([type, values]) => ({ name: typeName(type), type, values })))(
  'a cell of $name is written as the general writer would',
  ({ type, values }) => {
    const zones = fc.constantFrom('UTC', '+05:30', 'America/St_Johns', 'Europe/Berlin');
    const property = fc.property(values, fc.boolean(), zones, (value, isBinary, timeZone) => {
      const env = { ...UTC_ENVIRONMENT, timeZone };
      const message = createDataRowEncoder([type], [isBinary], env)(batchFromRows([[value]], [type]));
      const cell = Buffer.from(message.subarray(BYTES_BEFORE_CELL));
      expect(cell.toString('latin1')).toBe(generalBytes(type, value, isBinary, env).toString('latin1'));
    });
    fc.assert(property, { seed: 1, numRuns: 1000 });
  },
);
