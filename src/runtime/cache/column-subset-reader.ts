import type { Batch } from '../../columns/column.ts';
import { internalError } from '../../errors/sql-error.ts';
import type { FileFormat, ReadRequest, Split, SplitReader } from '../../sources/format.ts';

interface Subset {
  readonly request: ReadRequest;
  readonly reader: SplitReader;
  /** The splits of the last file, as the format makes them for these columns. */
  file?: { readonly path: string; readonly splits: ReadonlyMap<number, Split> };
}

/** Reads all rows of a scan's splits, for any of its columns. */
export class ColumnSubsetReader {
  private readonly format: FileFormat;
  private readonly request: ReadRequest;
  private subset: Subset;

  constructor(format: FileFormat, request: ReadRequest) {
    this.format = format;
    // Rows that this query would filter out may be wanted by the next.
    this.request = { ...request, ranges: new Map(), isForCache: true };
    this.subset = this.open(request.ordinals);
  }

  async *read(split: Split, ordinals: readonly number[]): AsyncIterable<Batch> {
    if (String(ordinals) !== String(this.subset.request.ordinals)) {
      this.close();
      this.subset = this.open(ordinals);
    }
    const isWhole = ordinals.length === this.request.ordinals.length;
    yield* this.subset.reader.read(isWhole ? split : await this.narrowed(split));
  }

  close(): void {
    this.subset.reader.close();
  }

  private open(ordinals: readonly number[]): Subset {
    const request = { ...this.request, ordinals };
    return { request, reader: this.format.createReader(request) };
  }

  private async narrowed({ file, start }: Split): Promise<Split> {
    const { subset } = this;
    if (subset.file?.path !== file.path) {
      const splits = await this.format.split(file, subset.request);
      subset.file = { path: file.path, splits: new Map(splits.map((split) => [split.start, split])) };
    }
    const split = subset.file.splits.get(start);
    if (split === undefined) throw internalError(`${file.path} is cut differently for other columns.`);
    // A scan may have one path twice, with other rows deleted.
    return { ...split, file };
  }
}
