import type { ReadableFile } from '../../storage.ts';
import { Region, type Workspace } from '../kernels/workspace.ts';
import { PageType } from '../metadata/constants.ts';
import { type DataHeader, dataHeaderOf, openDataPage, type PageBuffers } from '../read/data-page.ts';
import type { LeafSource } from '../read/leaf-reader.ts';
import { PageLevels } from '../read/levels.ts';
import { PageStream, type StoredPage } from '../read/page-stream.ts';
import { NO_VALUES, type PageValues, usesDictionary, ValueDecoder } from '../read/value-decoder.ts';
import type { ValueSink } from '../read/value-sink.ts';
import { NullFlags } from './null-flags.ts';

/**
 * Moves forwards through the chunk of a flat column: one that is in no list or struct, so that a page's entries are
 * rows. A page is decompressed only when it is opened, and one that is passed over need not even be read.
 */
export class PageCursor {
  readonly nulls: NullFlags;
  /** The rows of the row group that the current page holds. */
  firstRow = 0;
  endRow = 0;
  isCoded = false;
  private readonly source: LeafSource;
  private readonly sink: ValueSink;
  private readonly pages: PageStream;
  private readonly decoder: ValueDecoder;
  private readonly buffers: PageBuffers;
  private unopened: { readonly page: StoredPage; readonly header: DataHeader } | undefined;
  private values = NO_VALUES;

  /** The sink is given the chunk's dictionary. */
  constructor(source: LeafSource, sink: ValueSink, workspace: Workspace) {
    this.source = source;
    this.sink = sink;
    this.pages = new PageStream(source, workspace);
    this.decoder = new ValueDecoder(source.leaf, source.chunk.codec, workspace);
    this.nulls = new NullFlags(source.leaf.definedAt, workspace);
    const repetitions = new PageLevels(0, workspace);
    this.buffers = { workspace, repetitions, definitions: this.nulls, plain: new Region(workspace) };
  }

  /** Goes to the page that holds the row. */
  async seek(row: number, file: ReadableFile): Promise<void> {
    while (row >= this.endRow) {
      const header = this.pages.peek();
      if (header === undefined) {
        await this.pages.refill(file);
        continue;
      }
      const data = dataHeaderOf(header, this.source.chunk.valueCount - this.endRow);
      const endRow = this.endRow + (data?.entryCount ?? 0);
      if (header.natural(1) === PageType.dictionary) this.decoder.openDictionary(await this.load(file), this.sink);
      else if (data === undefined || row >= endRow) this.pages.skip(header);
      else this.unopened = { page: await this.load(file), header: data };
      this.isCoded = data !== undefined && usesDictionary(data.encoding);
      [this.firstRow, this.endRow] = [this.endRow, endRow];
    }
  }

  /** Decodes the current page, once. Until then `nulls` is that of an earlier page. */
  open(): PageValues {
    if (this.unopened === undefined) return this.values;
    const { page, header } = this.unopened;
    this.unopened = undefined;
    this.nulls.startPage(header.entryCount);
    const encoded = openDataPage(page, header, this.source.chunk.codec, this.buffers);
    this.values = this.decoder.decode(header.encoding, encoded, this.valueCount());
    return this.values;
  }

  /** Of the open page. */
  valueCount(): number {
    return this.nulls.valuesBefore(this.endRow - this.firstRow);
  }

  private async load(file: ReadableFile): Promise<StoredPage> {
    for (;;) {
      const page = this.pages.next();
      if (page !== undefined) return page;
      await this.pages.refill(file);
    }
  }
}
