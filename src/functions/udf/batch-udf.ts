import type { Vector } from 'apache-arrow';
import { heapAllocator } from '../../columns/allocator.ts';
import type { Batch, Column } from '../../columns/column.ts';
import { createColumnBuilder } from '../../columns/column-builder.ts';
import type { UdfDefinition } from '../../plan/expression.ts';
import type { DataType } from '../../types/data-type.ts';
import { sameType, typeSql } from '../../types/type-names.ts';
import { fromJavaScript, wrongValue } from './from-javascript.ts';
import { loadedArrow, loadedFunction, udfFailure } from './load-udf.ts';

export function batchUdf(definition: UdfDefinition): (args: Batch) => Column {
  const fn = loadedFunction(definition);
  const { vectorToArrow } = loadedArrow();
  return ({ length, columns }) => {
    const vectors = columns.map((column, index) => vectorToArrow(column, definition.argTypes[index]));
    try {
      const column = resultColumn(fn(...vectors), definition.returnType);
      if (column.length !== length) throw new RangeError(`it returned ${column.length} values for ${length} rows`);
      return column;
    } catch (thrown) {
      throw udfFailure(definition, thrown);
    }
  };
}

function resultColumn(result: unknown, type: DataType): Column {
  if (Array.isArray(result) || ArrayBuffer.isView(result)) return columnFromValues(result as unknown[], type);
  if (!isVector(result)) throw wrongValue(result, 'an Arrow vector or an array');
  const { sqlTypeOf, columnFromArrow } = loadedArrow();
  const found = sqlTypeOf(result.type);
  if (found.kind === 'void' || sameType(found, type)) return columnFromArrow(result, type);
  throw new TypeError(`expected a vector of ${typeSql(type)}, but got one of ${typeSql(found)}`);
}

/** The user's module may have its own copy of apache-arrow, so `instanceof` would not do. */
function isVector(value: unknown): value is Vector {
  return typeof value === 'object' && value !== null && 'type' in value && 'data' in value && Array.isArray(value.data);
}

function columnFromValues(values: ArrayLike<unknown>, type: DataType): Column {
  const read = fromJavaScript(type);
  const builder = createColumnBuilder(type, heapAllocator);
  builder.reserve(values.length);
  for (let row = 0; row < values.length; row++) builder.set(row, read(values[row]));
  return builder.view(values.length);
}
