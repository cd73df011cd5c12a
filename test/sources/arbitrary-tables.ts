import fc from 'fast-check';
import { arrayType, type DataType, type Field, mapType, STRING, structType } from '../../src/types/data-type.ts';
import { toExact } from '../../src/types/exact.ts';
import type { Row, Value } from '../../src/types/value.ts';

export interface Table {
  readonly schema: readonly Field[];
  readonly rows: readonly Row[];
}

/** From 1653 to 2286. */
const MICROS = fc.bigInt(-(10n ** 16n), 10n ** 16n).map(toExact);

export function tables(leafTypes: readonly DataType[], depth: number): fc.Arbitrary<Table> {
  return fieldLists(leafTypes, depth).chain((schema) => {
    const row = fc.tuple(...schema.map(({ type }) => nullableValues(type)));
    return fc.record({ schema: fc.constant(schema), rows: fc.array(row, { maxLength: 40, size: 'max' }) });
  });
}

function fieldLists(leafTypes: readonly DataType[], depth: number): fc.Arbitrary<Field[]> {
  const typeLists = fc.array(types(leafTypes, depth), { minLength: 1, maxLength: 4 });
  return typeLists.map((list) => list.map((type, index) => ({ name: `c${index}`, type })));
}

function types(leafTypes: readonly DataType[], depth: number): fc.Arbitrary<DataType> {
  const leaves = fc.constantFrom(...leafTypes);
  if (depth === 0) return leaves;
  const inner = types(leafTypes, depth - 1);
  const maps = inner.map((value) => mapType(STRING, value));
  return fc.oneof(leaves, leaves, inner.map(arrayType), maps, fieldLists(leafTypes, depth - 1).map(structType));
}

function nullableValues(type: DataType): fc.Arbitrary<Value> {
  return fc.option(values(type), { freq: 4 });
}

function values(type: DataType): fc.Arbitrary<Value> {
  switch (type.kind) {
    case 'boolean':
      return fc.boolean();
    case 'tinyint':
    case 'smallint':
      return fc.integer({ min: -128, max: 127 });
    case 'int':
    case 'yearMonthInterval':
      return fc.integer();
    case 'date':
      return fc.integer({ min: -700_000, max: 2_900_000 });
    case 'bigint':
    case 'dayTimeInterval':
      return fc.oneof(
        fc.nat(3),
        fc.bigInt(-(2n ** 54n), 2n ** 54n).map(toExact),
        fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n).map(toExact),
      );
    case 'decimal': {
      const highest = 10n ** BigInt(type.precision) - 1n;
      return fc.oneof(fc.integer({ min: -2, max: 2 }), fc.bigInt(-highest, highest).map(toExact));
    }
    case 'float':
      return fc.float();
    case 'double':
      return fc.double();
    case 'timestamp':
    case 'timestamp_ntz':
      return MICROS;
    case 'time':
      return fc.integer({ min: 0, max: 86_399_999_999 });
    case 'string':
      return fc.oneof(
        fc.constantFrom('a', ''),
        fc.string({ unit: 'binary' }),
        fc.string({ maxLength: 150, size: 'max' }),
      );
    case 'binary':
      return fc.uint8Array();
    case 'variant':
      return fc.tuple(fc.uint8Array(), fc.uint8Array());
    case 'array':
      return fc.array(nullableValues(type.element), { maxLength: 4 });
    case 'map':
      return fc.uniqueArray(fc.tuple(values(type.key), nullableValues(type.value)), {
        maxLength: 3,
        selector: ([key]) => key,
      });
    case 'struct':
      return fc.tuple(...type.fields.map((field) => nullableValues(field.type)));
    default:
      return fc.constant(null);
  }
}
