import type { Column } from '../../../columns/column.ts';
import { expectData } from '../../read-errors.ts';
import type { Address } from '../kernels/kernels.ts';
import type { Span, Workspace } from '../kernels/workspace.ts';
import type { LeafNode } from '../metadata/schema-tree.ts';
import type { Adjustment } from './conversion.ts';
import { copyLimbs, NumberBuffer } from './number-buffer.ts';
import { decodePlainNumbers } from './plain-numbers.ts';
import { plainWidth, SHORT_VALUES } from './to-plain.ts';
import type { ValueSink } from './value-sink.ts';

export type NumberLayout = 'boolean' | 'int32' | 'float64' | 'exact';

/** Every type of a fixed width. A dictionary is converted once, and its entries are then only copied. */
export class NumberSink implements ValueSink {
  private readonly leaf: LeafNode;
  private readonly layout: NumberLayout;
  private readonly adjust: Adjustment | undefined;
  private readonly workspace: Workspace;
  private readonly values: NumberBuffer;
  private readonly dictionary: NumberBuffer;

  constructor(leaf: LeafNode, layout: NumberLayout, adjust: Adjustment | undefined, workspace: Workspace) {
    const width = layout === 'boolean' || layout === 'int32' ? 4 : 8;
    this.leaf = leaf;
    this.layout = layout;
    this.adjust = adjust;
    this.workspace = workspace;
    this.values = new NumberBuffer(width, workspace);
    this.dictionary = new NumberBuffer(width, workspace);
  }

  setDictionary(plain: Span, count: number): void {
    if (count > 0) this.decode(plain, count, this.dictionary);
  }

  dictionaryColumn(): Column | undefined {
    return this.dictionary.count === 0 ? undefined : this.column(this.dictionary, null);
  }

  addPlain(plain: Span, count: number): Address {
    return this.decode(plain, count, this.values);
  }

  addCodes(codes: Address, count: number): void {
    const { values, dictionary, workspace } = this;
    const lookUp = values.width === 4 ? workspace.kernels.lookUp32 : workspace.kernels.lookUp64;
    lookUp(codes, count, dictionary.values.address, values.extend(count));
    if (dictionary.limbs === null) return;
    const limbs = values.widen();
    const entries = workspace.view(Int32Array, codes, count);
    for (let index = 0; index < count; index++)
      copyLimbs(dictionary.limbs, entries[index], limbs, values.count - count + index);
  }

  takeColumn(length: number, nulls: Uint8Array | null): Column {
    const present = this.values.count;
    this.values.extend(length - present);
    if (nulls !== null) this.spread(present, nulls, length);
    const column = this.column(this.values, nulls);
    this.values.clear();
    return column;
  }

  private decode(plain: Span, count: number, target: NumberBuffer): Address {
    expectData(count * (plainWidth(this.leaf) || 4) <= plain.end - plain.start, SHORT_VALUES);
    const next = decodePlainNumbers(this.leaf, plain, count, target);
    if (this.adjust) target.update(count, this.adjust);
    return next;
  }

  private spread(present: number, nulls: Uint8Array, length: number): void {
    const { width, values, limbs } = this.values;
    const { spread32, spread64 } = this.workspace.kernels;
    (width === 4 ? spread32 : spread64)(values.address, present, nulls.byteOffset, length);
    if (limbs === null) return;
    for (let row = length - 1, from = present; from > 0; row--) {
      if (nulls[row] === 0) copyLimbs(limbs, --from, limbs, row);
    }
  }

  private column({ values: { address }, count: length, limbs }: NumberBuffer, nulls: Uint8Array | null): Column {
    const { layout, workspace } = this;
    switch (layout) {
      case 'boolean': {
        const values = workspace.view(Uint8Array, address, length);
        const { bytes } = workspace;
        for (let row = 0; row < length; row++) values[row] = bytes[address + row * 4];
        return { layout, length, nulls, values };
      }
      case 'int32':
        return { layout, length, nulls, values: workspace.view(Int32Array, address, length) };
      case 'float64':
        return { layout, length, nulls, values: workspace.view(Float64Array, address, length) };
      case 'exact':
        return {
          layout,
          length,
          nulls,
          values: workspace.view(Float64Array, address, length),
          limbs,
        };
    }
  }
}
