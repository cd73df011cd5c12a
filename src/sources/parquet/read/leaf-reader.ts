import type { Column } from '../../../columns/column.ts';
import { expectData } from '../../read-errors.ts';
import { Region, type Workspace } from '../kernels/workspace.ts';
import { PageType } from '../metadata/constants.ts';
import type { LeafNode } from '../metadata/schema-tree.ts';
import { dataHeaderOf, openDataPage, type PageBuffers } from './data-page.ts';
import { PageLevels } from './levels.ts';
import { type ChunkSource, PageStream, type StoredPage } from './page-stream.ts';
import { NO_VALUES, ValueDecoder } from './value-decoder.ts';
import type { ValueSink } from './value-sink.ts';

/** Where a node stands among lists. */
export interface Nesting {
  /** The number of lists around it, which is the highest repetition level that starts a new value of it. */
  readonly depth: number;
  /** The definition level from which the innermost of those lists has an element, and so the node has a row. */
  readonly rowLevel: number;
}

/** One entry for each value, null and empty list of a batch. */
export interface Levels {
  readonly repetitions: Int32Array;
  readonly definitions: Int32Array;
}

export interface LeafSource extends ChunkSource {
  readonly leaf: LeafNode;
  readonly nesting: Nesting;
}

/** Reads the chunk of a leaf inside lists or structs, a batch at a time: `gather` until it is satisfied, then `takeColumn`. */
export class LeafReader {
  readonly name: string;
  readonly pages: PageStream;
  private readonly source: LeafSource;
  private readonly sink: ValueSink;
  private readonly workspace: Workspace;
  private readonly buffers: PageBuffers & Record<'repetitions' | 'definitions', PageLevels>;
  private readonly decoder: ValueDecoder;
  private unopenedEntries: number;

  // The current page.
  private pageEntries = 0;
  private pagePosition = 0;
  private pageValues = NO_VALUES;

  // The current batch.
  private rowCount = 0;
  private entryCount = 0;
  private nullCount = 0;
  private readonly nulls: Region;
  private keptLevels: { readonly repetitions: Region; readonly definitions: Region } | undefined;

  constructor(source: LeafSource, sink: ValueSink, workspace: Workspace) {
    this.name = source.leaf.name;
    this.pages = new PageStream(source, workspace);
    this.source = source;
    this.sink = sink;
    this.workspace = workspace;
    this.buffers = {
      workspace,
      repetitions: new PageLevels(source.nesting.depth, workspace),
      definitions: new PageLevels(source.leaf.definedAt, workspace),
      plain: new Region(workspace),
    };
    this.decoder = new ValueDecoder(source.leaf, source.chunk.codec, workspace);
    this.unopenedEntries = source.chunk.valueCount;
    this.nulls = new Region(workspace);
  }

  /** Makes it keep each batch's levels, and returns a way to get them between `gather` and `takeColumn`. */
  keepLevels(): () => Levels {
    const { workspace } = this;
    this.keptLevels ??= { repetitions: new Region(workspace), definitions: new Region(workspace) };
    const { repetitions, definitions } = this.keptLevels;
    return () => ({
      repetitions: workspace.view(Int32Array, repetitions.address, this.entryCount),
      definitions: workspace.view(Int32Array, definitions.address, this.entryCount),
    });
  }

  /** Reads on until the batch has so many rows. Returns false where `pages` must be refilled first. */
  gather(rows: number): boolean {
    const isRepeated = this.source.nesting.depth > 0;
    // A row with lists may go on in the next page.
    while (isRepeated || this.rowCount < rows) {
      if (this.pagePosition < this.pageEntries) {
        const count = isRepeated ? this.advanceOverLists(rows) : this.advanceOverRows(rows);
        if (count === 0) break;
        this.addEntries(count);
      } else if (this.unopenedEntries > 0) {
        const page = this.pages.next();
        if (page === undefined) return false;
        this.open(page);
      } else break;
    }
    expectData(this.rowCount === rows, 'it has fewer rows than its row group');
    return true;
  }

  get isExhausted(): boolean {
    return this.unopenedEntries === 0 && this.pagePosition === this.pageEntries;
  }

  takeColumn(): Column {
    const present = this.entryCount - this.nullCount;
    const length = this.source.nesting.depth > 0 ? this.dropEmptyLists() : this.entryCount;
    const nulls = present === length ? null : this.workspace.view(Uint8Array, this.nulls.address, length);
    this.rowCount = 0;
    this.entryCount = 0;
    this.nullCount = 0;
    return this.sink.takeColumn(length, nulls);
  }

  private advanceOverRows(rows: number): number {
    const count = Math.min(rows - this.rowCount, this.pageEntries - this.pagePosition);
    this.rowCount += count;
    return count;
  }

  /** Counts the page's entries up to the first that starts a row beyond the batch. */
  private advanceOverLists(rows: number): number {
    const { repetitions } = this.buffers;
    const available = this.pageEntries - this.pagePosition;
    const levels = repetitions.isUniform
      ? null
      : this.workspace.view(Int32Array, repetitions.addressOf(this.pagePosition), available);
    expectData(this.entryCount > 0 || levels?.[0] === 0, 'a row starts in the middle of a list');
    if (levels === null) return available;
    for (let index = 0; index < available; index++) {
      if (levels[index] !== 0) continue;
      if (this.rowCount === rows) return index;
      this.rowCount++;
    }
    return available;
  }

  private addEntries(count: number): void {
    const { repetitions, definitions } = this.buffers;
    if (this.keptLevels) {
      this.copyLevels(repetitions, this.keptLevels.repetitions, count);
      this.copyLevels(definitions, this.keptLevels.definitions, count);
    }
    const nullCount = definitions.highest === 0 ? 0 : this.markNulls(this.pagePosition, count);
    if (nullCount < count) this.addValues(count - nullCount);
    this.nullCount += nullCount;
    this.entryCount += count;
    this.pagePosition += count;
  }

  /** Writes the flags of some of the page's entries after those of the batch, and counts the nulls. */
  private markNulls(position: number, count: number): number {
    const { definitions } = this.buffers;
    const flags = this.nulls.reserve(this.entryCount + count, this.entryCount) + this.entryCount;
    if (!definitions.isUniform) {
      return this.workspace.kernels.markNulls(definitions.addressOf(position), count, definitions.highest, flags);
    }
    this.workspace.clear(flags, count);
    return 0;
  }

  private copyLevels(levels: PageLevels, target: Region, count: number): void {
    const used = this.entryCount * 4;
    const address = target.reserve(used + count * 4, used) + used;
    if (levels.isUniform) this.workspace.view(Int32Array, address, count).fill(levels.highest);
    else this.workspace.copy(levels.addressOf(this.pagePosition), count * 4, address);
  }

  private addValues(count: number): void {
    const { start, end, isCoded } = this.pageValues;
    if (isCoded) this.sink.addCodes(start, count);
    this.pageValues = { start: isCoded ? start + count * 4 : this.sink.addPlain(this.pageValues, count), end, isCoded };
  }

  /** Keeps the null flags of those entries that are elements of the innermost list, and counts them. */
  private dropEmptyLists(): number {
    const { definitions } = this.keepLevels()();
    const flags = this.workspace.view(Uint8Array, this.nulls.address, this.entryCount);
    let length = 0;
    for (let entry = 0; entry < flags.length; entry++) {
      if (definitions[entry] >= this.source.nesting.rowLevel) flags[length++] = flags[entry];
    }
    return length;
  }

  private open(page: StoredPage): void {
    if (page.header.natural(1) === PageType.dictionary) this.decoder.openDictionary(page, this.sink);
    const header = dataHeaderOf(page.header, this.unopenedEntries);
    if (header === undefined) return;
    const { entryCount, encoding } = header;
    const encoded = openDataPage(page, header, this.source.chunk.codec, this.buffers);
    const present = this.buffers.definitions.isUniform ? entryCount : entryCount - this.markNulls(0, entryCount);
    this.pageValues = this.decoder.decode(encoding, encoded, present);
    this.unopenedEntries -= entryCount;
    this.pageEntries = entryCount;
    this.pagePosition = 0;
  }
}
