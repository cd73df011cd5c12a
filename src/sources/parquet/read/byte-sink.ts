import type { Column } from '../../../columns/column.ts';
import { rowRange } from '../../../columns/gather.ts';
import { expectData } from '../../read-errors.ts';
import type { Address } from '../kernels/kernels.ts';
import { Region, type Span, type Workspace } from '../kernels/workspace.ts';
import { SHORT_VALUES } from './to-plain.ts';
import type { ValueSink } from './value-sink.ts';

/** Byte arrays laid end to end, with their offsets. */
class ByteArrays {
  count = 0;
  size = 0;
  readonly bytes: Region;
  readonly offsets: Region;
  private readonly workspace: Workspace;

  constructor(workspace: Workspace) {
    this.workspace = workspace;
    this.bytes = new Region(workspace);
    this.offsets = new Region(workspace);
  }

  /** Makes room for more values, and returns the address of the offset at which the last one ends. */
  reserve(count: number, size: number): Address {
    this.bytes.reserve(this.size + size, this.size);
    const last = this.offsets.reserve((this.count + count + 1) * 4, this.count * 4) + this.count * 4;
    this.workspace.data.setInt32(last, this.size, true);
    return last;
  }

  addPlain({ start, end }: Span, count: number, width: number): Address {
    expectData(count * (width || 4) <= end - start, SHORT_VALUES);
    const last = this.reserve(count, width === 0 ? end - start : count * width);
    let next = start + count * width;
    if (width === 0) {
      next = this.workspace.kernels.compactByteArrays(start, end, count, this.bytes.address, last);
      expectData(next !== 0, SHORT_VALUES);
    } else {
      this.workspace.copy(start, count * width, this.bytes.address + this.size);
      const offsets = this.workspace.view(Int32Array, last, count + 1);
      for (let index = 1; index <= count; index++) offsets[index] = this.size + index * width;
    }
    this.advance(count);
    return next;
  }

  addEntries(codes: Address, count: number, { bytes, offsets }: ByteArrays): void {
    const { kernels } = this.workspace;
    const last = this.reserve(count, kernels.expandedSize(codes, count, offsets.address));
    kernels.expandCodes(codes, count, bytes.address, offsets.address, this.bytes.address, last);
    this.advance(count);
  }

  views(length: number): { bytes: Uint8Array; offsets: Int32Array } {
    return {
      bytes: this.workspace.view(Uint8Array, this.bytes.address, this.size),
      offsets: this.workspace.view(Int32Array, this.offsets.address, length + 1),
    };
  }

  private advance(count: number): void {
    this.count += count;
    this.size = this.workspace.data.getInt32(this.offsets.address + this.count * 4, true);
  }
}

/** Strings and binary values. A batch stays as dictionary codes unless it reaches a page that has none. */
export class ByteSink implements ValueSink {
  private readonly workspace: Workspace;
  private readonly width: number;
  private readonly values: ByteArrays;
  private readonly dictionary: ByteArrays;
  private dictionaryViews: ReturnType<ByteArrays['views']> | undefined;
  private readonly codes: Region;
  private codeCount = 0;

  constructor(width: number, workspace: Workspace) {
    this.workspace = workspace;
    this.width = width;
    this.values = new ByteArrays(workspace);
    this.dictionary = new ByteArrays(workspace);
    this.codes = new Region(workspace);
  }

  setDictionary(plain: Span, count: number): void {
    if (count === 0) return;
    this.dictionary.addPlain(plain, count, this.width);
    this.dictionaryViews = this.dictionary.views(count);
  }

  dictionaryColumn(): Column | undefined {
    const length = this.dictionary.count;
    const views = this.dictionaryViews;
    return views && { layout: 'bytes', length, nulls: null, ...views, codes: rowRange(0, length) };
  }

  addPlain(plain: Span, count: number): Address {
    if (this.codeCount > 0) this.values.addEntries(this.codes.address, this.codeCount, this.dictionary);
    this.codeCount = 0;
    return this.values.addPlain(plain, count, this.width);
  }

  addCodes(codes: Address, count: number): void {
    if (this.values.count > 0) {
      this.values.addEntries(codes, count, this.dictionary);
      return;
    }
    const used = this.codeCount * 4;
    this.workspace.copy(codes, count * 4, this.codes.reserve(used + count * 4, used) + used);
    this.codeCount += count;
  }

  takeColumn(length: number, nulls: Uint8Array | null): Column {
    const { workspace, values, codeCount, dictionaryViews } = this;
    if (codeCount > 0 && dictionaryViews !== undefined) {
      const address = this.codes.reserve(length * 4, codeCount * 4);
      if (nulls !== null) workspace.kernels.spread32(address, codeCount, nulls.byteOffset, length);
      this.codeCount = 0;
      const { bytes, offsets } = dictionaryViews;
      return { layout: 'bytes', length, nulls, bytes, offsets, codes: workspace.view(Int32Array, address, length) };
    }
    values.reserve(length - values.count, 0);
    if (nulls !== null) workspace.kernels.spreadOffsets(values.offsets.address, values.count, nulls.byteOffset, length);
    const { bytes, offsets } = values.views(length);
    values.count = 0;
    values.size = 0;
    return { layout: 'bytes', length, nulls, bytes, offsets, codes: null };
  }
}
