import { equalBytes } from '../../columns/bytes/ranges.ts';
import { ByteSource } from '../../columns/bytes/source.ts';
import type { Batch, BytesColumn, Column, ExactColumn, Float64Column, Int32Column } from '../../columns/column.ts';
import { readLimbs } from '../../columns/limbs.ts';

/** Whether row `a` of one batch has the same keys as row `b` of another. */
export type KeyEquality = (a: number, b: number) => boolean;

/** For the first `keyCount` columns of two group tables. NULL equals NULL, and NaN equals NaN. */
export function keyEquality(left: Batch, right: Batch, keyCount: number): KeyEquality {
  const keys = left.columns.slice(0, keyCount).map((column, ordinal) => columnEquality(column, right.columns[ordinal]));
  return (a, b) => {
    for (let index = 0; index < keys.length; index++) {
      if (!keys[index](a, b)) return false;
    }
    return true;
  };
}

function columnEquality(left: Column, right: Column): KeyEquality {
  const areEqual = presentEquality(left, right);
  const [leftNulls, rightNulls] = [left.nulls, right.nulls];
  if (leftNulls === null && rightNulls === null) return areEqual;
  return (a, b) => {
    const isLeftNull = leftNulls !== null && leftNulls[a] !== 0;
    const isRightNull = rightNulls !== null && rightNulls[b] !== 0;
    return isLeftNull || isRightNull ? isLeftNull === isRightNull : areEqual(a, b);
  };
}

function presentEquality(left: Column, right: Column): KeyEquality {
  if (left.layout === 'bytes') {
    const { bytes, offsets } = right as BytesColumn;
    const [leftSource, source] = [new ByteSource(left.bytes), new ByteSource(bytes)];
    return (a, b) => equalBytes(leftSource, left.offsets[a], left.offsets[a + 1], source, offsets[b], offsets[b + 1]);
  }
  if (left.layout === 'exact') {
    const { values, limbs } = right as ExactColumn;
    return (a, b) => {
      if (left.values[a] === values[b]) return true;
      const areWide = left.limbs !== null && limbs !== null && Number.isNaN(left.values[a]) && Number.isNaN(values[b]);
      return areWide && readLimbs(left.limbs, a) === readLimbs(limbs, b);
    };
  }
  if (left.layout === 'float64') {
    const { values } = right as Float64Column;
    return (a, b) => Object.is(left.values[a], values[b]);
  }
  const [leftValues, rightValues] = [(left as Int32Column).values, (right as Int32Column).values];
  return (a, b) => leftValues[a] === rightValues[b];
}
