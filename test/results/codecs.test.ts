import { tableFromIPC, tableToIPC } from 'apache-arrow';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { tableFromArrow, tableToArrow } from '../../src/columns/arrow/index.ts';
import { batchFromRows } from '../../src/columns/batch-builder.ts';
import { batchRows } from '../../src/columns/column-reader.ts';
import { fromJavaScript } from '../../src/functions/udf/from-javascript.ts';
import { toJavaScript } from '../../src/functions/udf/to-javascript.ts';
import { createDataRowEncoder } from '../../src/results/postgres/data-rows.ts';
import { decodeParameter } from '../../src/session/client-data/decode.ts';
import { parameterSlot } from '../../src/session/client-data/slots.ts';
import * as types from '../../src/types/data-type.ts';
import { UTC_ENVIRONMENT } from '../../src/types/environment.ts';
import { toExact } from '../../src/types/exact.ts';
import { typeName } from '../../src/types/type-names.ts';
import type { Value } from '../../src/types/value.ts';

const RUNS = { seed: 1, numRuns: 60 };
const exactUpTo = (max: bigint): fc.Arbitrary<Value> => fc.bigInt({ min: -max, max }).map(toExact);
const nullable = (values: fc.Arbitrary<Value>): fc.Arbitrary<Value> => fc.option(values);
const text = fc.string({ unit: 'grapheme' });

const SCALARS: [types.DataType, fc.Arbitrary<Value>][] = [
  [types.BOOLEAN, fc.boolean()],
  [types.TINYINT, fc.integer({ min: -128, max: 127 })],
  [types.INT, fc.integer()],
  [types.BIGINT, exactUpTo(2n ** 63n - 1n)],
  [types.FLOAT, fc.float()],
  [types.DOUBLE, fc.double()],
  [types.decimalType(38, 7), fc.oneof(exactUpTo(10n ** 38n - 1n), exactUpTo(100_000n))],
  [types.STRING, text],
  [types.BINARY, fc.uint8Array()],
  [types.DATE, fc.integer({ min: -1_000_000, max: 4_000_000 })],
  [types.TIME, fc.integer({ min: 0, max: 86_399_999_999 })],
  [types.TIMESTAMP, exactUpTo(10n ** 17n)],
  [types.TIMESTAMP_NTZ, exactUpTo(10n ** 17n)],
  [types.YEAR_MONTH_INTERVAL, fc.integer()],
  [types.DAY_TIME_INTERVAL, exactUpTo(2n ** 63n - 1n)],
  [types.CALENDAR_INTERVAL, fc.tuple(fc.integer(), fc.integer(), exactUpTo(10n ** 15n))],
];

const NESTED: typeof SCALARS = [
  [types.arrayType(types.arrayType(types.INT)), fc.array(nullable(fc.array(nullable(fc.integer()))))],
  [
    types.mapType(types.INT, types.STRING),
    fc
      .uniqueArray(fc.tuple(fc.nat(), nullable(text)), { selector: ([key]) => key })
      .map((entries) => entries.sort((a, b) => a[0] - b[0])),
  ],
  [
    types.structType([
      { name: 'id', type: types.BIGINT },
      { name: 'at', type: types.TIMESTAMP },
    ]),
    fc.tuple(nullable(exactUpTo(2n ** 62n)), nullable(exactUpTo(10n ** 16n))),
  ],
];

const cases = (samples: typeof SCALARS): { name: string; type: types.DataType; values: fc.Arbitrary<Value> }[] =>
  samples.map(([type, values]) => ({ name: typeName(type), type, values }));

// Arrays, because a lone parameter's text is left for the engine to cast.
const ARRAYS: typeof SCALARS = SCALARS.map(([type, values]) => [
  types.arrayType(type),
  fc.array(nullable(values), { minLength: 1 }).filter((array) => array.some((element) => element !== null)),
]);

test.for(cases([...ARRAYS, ...NESTED]))('$name survives the wire in both formats', async ({ type, values }) => {
  const settings = { 'spark.sql.session.timeZone': 'America/St_Johns', 'spark.sql.timeType.enabled': 'true' };
  const env = { ...UTC_ENVIRONMENT, settings, timeZone: 'America/St_Johns' };
  const property = fc.asyncProperty(values, fc.boolean(), async (value, binary) => {
    const dataRow = createDataRowEncoder([type], [binary], env)(batchFromRows([[value]], [type]));
    const field = Buffer.from(dataRow.subarray('D....nn....'.length));
    expect(await decodeParameter(field, binary, parameterSlot(0, type), settings)).toEqual({ type, value });
  });
  await fc.assert(property, RUNS);
});

test.for(cases([...SCALARS, ...NESTED]))('$name survives an Arrow stream, whole or sliced', ({ type, values }) => {
  const property = fc.property(fc.array(nullable(values), { minLength: 2, maxLength: 20 }), (column) => {
    const rows = column.map((value) => [value]);
    const table = tableFromIPC(tableToIPC(tableToArrow([{ name: 'x', type }], [batchFromRows(rows, [type])])));
    for (const start of [0, 1]) {
      const { fields, batches } = tableFromArrow(table.slice(start));
      expect(fields).toEqual([{ name: 'x', type }]);
      expect(batchRows(batches[0], [type])).toEqual(rows.slice(start));
    }
  });
  fc.assert(property, RUNS);
});

test.for(cases([...SCALARS, ...NESTED]))('$name survives its JavaScript form', ({ type, values }) => {
  const property = fc.property(nullable(values), (value) => {
    expect(fromJavaScript(type)(toJavaScript(type)(value))).toEqual(value);
  });
  fc.assert(property, RUNS);
});
