import type { Allocator, ArrayClass, NumericArray } from './allocator.ts';
import type { BytesColumn, Column } from './column.ts';
import { copyBatch } from './concat.ts';
import { withDictionary } from './dictionary.ts';
import { extentOf } from './extent.ts';

type Dictionary = Pick<BytesColumn, 'bytes' | 'offsets'>;

/**
 * Copies the batches of one column that will be read many times. Batches that shared a dictionary still do, plain
 * strings with few distinct values get one, and integers get their extent.
 */
export class ColumnKeeper {
  private readonly allocator: Allocator;
  private readonly fields: ColumnKeeper[] = [];
  private dictionary: { readonly original: Int32Array; readonly copy: Dictionary } | undefined;
  private hasManyValues = false;

  constructor(allocator: Allocator) {
    this.allocator = allocator;
  }

  keep(column: Column, length: number): Column {
    if (column.layout === 'bytes') return this.keepBytes({ ...column, length });
    if (column.layout !== 'struct') return withExtent(this.copyPlain(column, length));
    const children = column.children.map((child, index) => {
      this.fields[index] ??= new ColumnKeeper(this.allocator);
      return this.fields[index].keep(child, length);
    });
    return { layout: 'struct', length, nulls: column.nulls && this.copy(column.nulls, length), children };
  }

  private keepBytes(column: BytesColumn): Column {
    const { length, nulls } = column;
    const coded = column.codes !== null || this.hasManyValues ? column : withDictionary(column);
    this.hasManyValues ||= coded === undefined;
    if (coded === undefined || coded.codes === null) return this.copyPlain(column, length);
    const { bytes, offsets } = this.copyDictionary(coded);
    const codes = this.copy(coded.codes, length);
    return { layout: 'bytes', length, nulls: nulls && this.copy(nulls, length), bytes, offsets, codes };
  }

  private copyDictionary({ bytes, offsets }: Dictionary): Dictionary {
    if (this.dictionary?.original !== offsets) {
      const copy = {
        bytes: this.copy(bytes, offsets[offsets.length - 1]),
        offsets: this.copy(offsets, offsets.length),
      };
      this.dictionary = { original: offsets, copy };
    }
    return this.dictionary.copy;
  }

  private copyPlain(column: Column, length: number): Column {
    return copyBatch({ length, columns: [column] }, this.allocator).columns[0];
  }

  private copy<T extends NumericArray>(source: T, length: number): T {
    const copy = this.allocator.allocate(source.constructor as ArrayClass<T>, length);
    copy.set(source.subarray(0, length));
    return copy;
  }
}

function withExtent(column: Column): Column {
  const isNarrow = column.layout === 'int32' || (column.layout === 'exact' && column.limbs === null);
  return isNarrow ? { ...column, extent: extentOf(column.values, column.nulls, column.length) } : column;
}
