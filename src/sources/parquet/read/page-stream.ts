import { crc32 } from '../../../types/crc32.ts';
import { ByteCursor, EndOfData } from '../../codecs/byte-cursor.ts';
import { readExactly } from '../../file-access.ts';
import { expectData } from '../../read-errors.ts';
import type { ReadableFile } from '../../storage.ts';
import { Region, type Span, type Workspace } from '../kernels/workspace.ts';
import type { ColumnChunk } from '../metadata/footer.ts';
import { readStruct, type ThriftStruct } from '../metadata/thrift-reader.ts';

const WINDOW_BYTES = 256 * 1024;
/** Enough for most headers. Read along with the page before, it saves a read. */
export const HEADER_BYTES = 256;
const MAX_HEADER_BYTES = 16 * 2 ** 20;

export interface ChunkSource {
  readonly chunk: ColumnChunk;
  readonly fileSize: number;
  readonly verifiesChecksums: boolean;
}

export interface StoredPage extends Span {
  readonly header: ThriftStruct;
}

/** The pages of one column chunk, through a window that holds at least one of them. */
export class PageStream {
  private readonly workspace: Workspace;
  private readonly window: Region;
  private readonly chunkEnd: number;
  private readonly source: ChunkSource;
  /** The file position of the byte after the window. */
  private filePosition: number;
  private start = 0;
  private end = 0;
  /** How many bytes from `start` the next page is known to need. */
  private wanted = 0;
  /** The next page's, once it has been read. Its body then begins at `start`. */
  private header: ThriftStruct | undefined;

  constructor(source: ChunkSource, workspace: Workspace) {
    this.workspace = workspace;
    this.window = new Region(workspace);
    this.filePosition = source.chunk.start;
    this.chunkEnd = source.chunk.start + source.chunk.size;
    this.source = source;
  }

  /** The header of the next page, or nothing until `refill` has run. */
  peek(): ThriftStruct | undefined {
    if (this.header !== undefined || this.start === this.end) return this.header;
    const cursor = new ByteCursor(this.workspace.bytes, this.start, this.end);
    this.header = this.readHeader(cursor);
    if (this.header !== undefined) this.start = cursor.position;
    return this.header;
  }

  /** The next page, or nothing until `refill` has run. It stays valid up to the next `refill`. */
  next(): StoredPage | undefined {
    const header = this.peek();
    if (header === undefined) return undefined;
    const page = { header, start: this.start, end: this.start + header.natural(3) };
    this.wanted = page.end - page.start;
    if (page.end > this.end) return undefined;
    this.skip(header);
    if (this.source.verifiesChecksums) this.verifyChecksum(page);
    return page;
  }

  /** Passes the page whose header `peek` gave. What is not yet in the window is never read. */
  skip(header: ThriftStruct): void {
    const pageEnd = this.start + header.natural(3);
    this.filePosition += Math.max(pageEnd - this.end, 0);
    this.start = Math.min(pageEnd, this.end);
    this.header = undefined;
    this.wanted = 0;
  }

  async refill(file: ReadableFile): Promise<void> {
    const kept = this.end - this.start;
    // Old writers understate a chunk's size, so only the end of the file is a limit.
    const ahead = Math.min(WINDOW_BYTES, this.chunkEnd - this.filePosition);
    const size = Math.min(Math.max(ahead, this.wanted + HEADER_BYTES - kept), this.source.fileSize - this.filePosition);
    expectData(size > 0, 'a page goes past the end of the file');
    const address = this.window.reserve(kept + size);
    this.workspace.copy(this.start, kept, address);
    this.start = address;
    this.end = address + kept + size;
    await readExactly(file, this.workspace.bytes.subarray(address + kept, this.end), this.filePosition);
    this.filePosition += size;
  }

  private readHeader(cursor: ByteCursor): ThriftStruct | undefined {
    try {
      return readStruct(cursor);
    } catch (thrown) {
      if (!(thrown instanceof EndOfData)) throw thrown;
      this.wanted = 2 * (this.end - this.start);
      expectData(this.wanted < MAX_HEADER_BYTES, 'a page header has no end');
      return undefined;
    }
  }

  private verifyChecksum({ header, start, end }: StoredPage): void {
    const expected = header.number(4);
    if (expected === undefined) return;
    const actual = crc32(this.workspace.bytes.subarray(start, end));
    expectData((actual | 0) === (expected | 0), 'a page does not match its checksum');
  }
}
