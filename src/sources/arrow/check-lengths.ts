import * as arrow from 'apache-arrow';
import { expectData } from '../read-errors.ts';

const { DataType: Arrow } = arrow;
/** A column of the type NULL takes up no bytes, so nothing else limits its length. */
const MAX_ROWS = 2 ** 26;
const VIEW_BYTES = 16;
const FAULT = 'a column of its Arrow data does not have the length that it claims';

/** Checks that every row that a column claims, at any depth, is in its buffers. */
export function checkLengths(data: arrow.Data): void {
  const { type, length, children, valueOffsets, values, stride } = data;
  expectData(length >= 0 && length <= MAX_ROWS, FAULT);
  for (const part of [...children, ...(data.dictionary?.data ?? [])]) checkLengths(part);
  if (length === 0 || Arrow.isNull(type)) return;
  if (valueOffsets) checkOffsets(valueOffsets, length, children.at(0)?.length ?? values.length);
  else if (Arrow.isStruct(type) || Arrow.isFixedSizeList(type)) {
    const hasRows = children.every((child) => child.length >= length * stride);
    expectData(hasRows, FAULT);
  } else expectData(values.length >= length * valuesPerRow(data), FAULT);
  if (data.dictionary) checkKeys(data, data.dictionary.length);
}

function valuesPerRow({ type, stride }: arrow.Data): number {
  if (Arrow.isUtf8View(type) || Arrow.isBinaryView(type)) return VIEW_BYTES;
  return Arrow.isBool(type) ? 1 / 8 : stride;
}

function checkOffsets(offsets: ArrayLike<number | bigint>, length: number, limit: number): void {
  expectData(offsets.length > length && offsets[0] >= 0 && offsets[length] <= limit, FAULT);
  for (let row = 0; row < length; row++) expectData(offsets[row] <= offsets[row + 1], FAULT);
}

function checkKeys(data: arrow.Data, entryCount: number): void {
  for (let row = 0; row < data.length; row++) {
    const isKnown = data.values[row] >= 0 && data.values[row] < entryCount;
    expectData(isKnown || !data.getValid(row), 'a key is not in its dictionary');
  }
}
