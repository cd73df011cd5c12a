import type { Batch } from '../../../columns/column.ts';
import type { ReadRequest, SplitReader } from '../../format.ts';
import { expectData, failedRead } from '../../read-errors.ts';
import type { ReadableFile } from '../../storage.ts';
import { returnWorkspace, takeWorkspace, type Workspace } from '../kernels/workspace.ts';
import type { RowGroupSplit } from '../split.ts';
import { Assembly } from './assembly.ts';

/** Small enough that a batch of several columns is still in the processor's cache when the query gets it. */
const BATCH_ROWS = 8192;
const BATCH_BYTES = 8 * 2 ** 20;

export class RowGroupReader implements SplitReader<RowGroupSplit> {
  private readonly request: ReadRequest;
  private workspace: Workspace | undefined;
  private file: ReadableFile | undefined;

  constructor(request: ReadRequest) {
    this.request = request;
  }

  async *read(split: RowGroupSplit): AsyncIterable<Batch> {
    const { schema, ordinals, env, storage } = this.request;
    this.workspace ??= takeWorkspace();
    this.workspace.reset();
    await this.closeFile();
    const file = await storage.open(split.file.path);
    this.file = file;
    let columnName: string | undefined;
    try {
      const assembly = new Assembly(split, env.caseSensitive, this.workspace);
      const columns = ordinals.map((ordinal, index) => assembly.column(split.columns[index], schema[ordinal].type));
      const batchRows = rowsPerBatch(split);
      for (let left = split.estimatedRows; left > 0; left -= batchRows) {
        const length = Math.min(left, batchRows);
        for (const leaf of assembly.leaves) {
          columnName = leaf.name;
          while (!leaf.gather(length)) await leaf.pages.refill(file);
          expectData(length < left || leaf.isExhausted, 'it has more rows than its row group');
        }
        columnName = undefined;
        yield { length, columns: columns.map((assemble) => assemble(length)) };
      }
    } catch (thrown) {
      const rowGroup = `row group ${split.index + 1}`;
      throw failedRead(
        split.file.path,
        thrown,
        columnName === undefined ? rowGroup : `the column ${columnName} in ${rowGroup}`,
      );
    } finally {
      await this.closeFile();
    }
  }

  close(): void {
    // Nothing was written, so a failure to close loses nothing.
    this.closeFile().catch(() => {});
    if (this.workspace) returnWorkspace(this.workspace);
    this.workspace = undefined;
  }

  private async closeFile(): Promise<void> {
    const { file } = this;
    this.file = undefined;
    await file?.close();
  }
}

function rowsPerBatch({ chunks, estimatedRows }: RowGroupSplit): number {
  const bytes = Object.values(chunks).reduce(
    (sum, chunk) => sum + Math.max(chunk.uncompressedSize, chunk.valueCount * 8),
    1,
  );
  return Math.min(BATCH_ROWS, Math.ceil((BATCH_BYTES * estimatedRows) / bytes));
}
