import type { DataType } from '../types/data-type.ts';
import { type Allocator, type ArrayClass, allocateZeroed, heapAllocator, type NumericArray } from './allocator.ts';
import type { Batch, BytesColumn, Column, ExactColumn, ListColumn, StructColumn } from './column.ts';
import { checkColumnBytes, createColumnBuilder } from './column-builder.ts';
import { gatherColumn, rowRange } from './gather.ts';
import { LIMBS_PER_VALUE } from './limbs.ts';

/** The rows `start` to `end` of a column. */
interface Piece<C extends Column = Column> {
  readonly column: C;
  readonly start: number;
  readonly end: number;
}

/** Is given the copying of each piece. The column is whole once all have run, in their order. */
export type CopyRunner = (copy: () => void) => void;

const atOnce: CopyRunner = (copy) => copy();

export function copyBatch(batch: Batch, allocator: Allocator): Batch {
  return {
    length: batch.length,
    columns: batch.columns.map((column) => concatPieces([whole(column, batch.length)], allocator, atOnce)),
  };
}

export function concatBatches(batches: readonly Batch[], types: readonly DataType[], allocator: Allocator): Batch {
  return {
    length: totalRows(batches),
    columns: types.map((type, ordinal) => concatColumn(batches, ordinal, type, allocator)),
  };
}

/** Row 0 can be read even where the result is empty, so that a padded join needs no test. */
export function concatColumn(
  batches: readonly Batch[],
  ordinal: number,
  type: DataType,
  allocator: Allocator,
  run = atOnce,
): Column {
  const pieces = batches.map((batch) => whole(batch.columns[ordinal], batch.length));
  return concatPieces(
    pieces.length > 0 ? pieces : [whole(createColumnBuilder(type, heapAllocator).view(0), 0)],
    allocator,
    run,
  );
}

export function totalRows(batches: readonly { readonly length: number }[]): number {
  return batches.reduce((sum, batch) => sum + batch.length, 0);
}

function whole(column: Column, length: number): Piece {
  return { column, start: 0, end: length };
}

function concatPieces(pieces: readonly Piece[], allocator: Allocator, run: CopyRunner): Column {
  const length = pieces.reduce((sum, { start, end }) => sum + end - start, 0);
  const join = <T extends NumericArray>(
    arrayClass: ArrayClass<T>,
    bufferOf: (column: never) => T | null,
    width = 1,
  ): T => joinBuffers(pieces, allocator.allocate(arrayClass, Math.max(length, 1) * width), bufferOf, width, run);
  const nulls = pieces.some(({ column }) => column.nulls !== null)
    ? join(Uint8Array, (column: Column) => column.nulls)
    : null;
  const valuesOf = <T>(column: { values: T }): T => column.values;
  const { layout } = pieces[0].column;
  switch (layout) {
    case 'boolean':
      return { layout, length, nulls, values: join<Uint8Array>(Uint8Array, valuesOf) };
    case 'int32':
      return { layout, length, nulls, values: join<Int32Array>(Int32Array, valuesOf) };
    case 'float64':
      return { layout, length, nulls, values: join<Float64Array>(Float64Array, valuesOf) };
    case 'exact': {
      const isWide = (pieces as Piece<ExactColumn>[]).some(({ column }) => column.limbs !== null);
      const limbs = isWide ? join(Int32Array, (column: ExactColumn) => column.limbs, LIMBS_PER_VALUE) : null;
      return { layout, length, nulls, values: join<Float64Array>(Float64Array, valuesOf), limbs };
    }
    case 'bytes':
      return {
        layout,
        length,
        nulls,
        codes: null,
        ...joinBytes(pieces as Piece<BytesColumn>[], length, allocator, run),
      };
    case 'list': {
      const lists = pieces as Piece<ListColumn>[];
      const elements = lists.map(({ column, start, end }) => ({
        column: column.child,
        start: column.offsets[start],
        end: column.offsets[end],
      }));
      return {
        layout,
        length,
        nulls,
        offsets: joinOffsets(lists, length, allocator, run),
        child: concatPieces(elements, allocator, run),
      };
    }
    case 'struct': {
      const structs = pieces as Piece<StructColumn>[];
      const children = structs[0].column.children.map((_, field) =>
        concatPieces(
          structs.map((piece) => ({ ...piece, column: piece.column.children[field] })),
          allocator,
          run,
        ),
      );
      return { layout, length, nulls, children };
    }
  }
}

function joinBuffers<T extends NumericArray>(
  pieces: readonly Piece[],
  target: T,
  bufferOf: (column: never) => T | null,
  width: number,
  run: CopyRunner,
): T {
  target[0] = 0;
  let at = 0;
  for (const { column, start, end } of pieces) {
    const source = bufferOf(column as never);
    const size = (end - start) * width;
    const place = at;
    if (source === null) run(() => target.fill(0, place, place + size));
    else run(() => target.set(source.subarray(start * width, end * width), place));
    at += size;
  }
  return target;
}

function joinOffsets(
  pieces: readonly Piece<BytesColumn | ListColumn>[],
  length: number,
  allocator: Allocator,
  run: CopyRunner,
): Int32Array {
  if (length === 0) return allocateZeroed(allocator, Int32Array, 2);
  const target = allocator.allocate(Int32Array, length + 1);
  target[0] = 0;
  let at = 0;
  for (const piece of pieces) {
    const place = at;
    run(() => copyOffsets(piece, target, place));
    at += piece.end - piece.start;
  }
  return target;
}

function copyOffsets({ column, start, end }: Piece<BytesColumn | ListColumn>, target: Int32Array, place: number): void {
  const { offsets } = column;
  const shift = target[place] - offsets[start];
  for (let row = start, at = place; row < end; row++) target[++at] = offsets[row + 1] + shift;
}

function joinBytes(
  pieces: readonly Piece<BytesColumn>[],
  length: number,
  allocator: Allocator,
  run: CopyRunner,
): Pick<BytesColumn, 'bytes' | 'offsets'> {
  const plain = pieces.map(withoutDictionary);
  const parts = plain.map(({ column, start, end }) =>
    column.bytes.subarray(column.offsets[start], column.offsets[end]),
  );
  const size = totalRows(parts);
  checkColumnBytes(size);
  const bytes = allocator.allocate(Uint8Array, size);
  let at = 0;
  for (const part of parts) {
    const place = at;
    run(() => bytes.set(part, place));
    at += part.length;
  }
  return { bytes, offsets: joinOffsets(plain, length, allocator, run) };
}

function withoutDictionary(piece: Piece<BytesColumn>): Piece<BytesColumn> {
  const { column, start, end } = piece;
  if (column.codes === null) return piece;
  return {
    column: gatherColumn(column, rowRange(start, end), heapAllocator) as BytesColumn,
    start: 0,
    end: end - start,
  };
}
