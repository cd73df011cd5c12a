/** The rows of a cached view in a temporary file. The cache of columns holds as much of it as there is room for. */
export interface RowCopy {
  /** The name under which its file and its memory are held. */
  readonly owner: string;
  /** Of a file that has no name. All threads share it, and the main thread closes it. */
  readonly descriptor: number;
  readonly staysInMemory: boolean;
  readonly blocks: readonly CopyBlock[];
}

export interface CopyBlock {
  readonly rowCount: number;
  /** Where each column starts in the file, and where the last ends. */
  readonly offsets: readonly number[];
}

export function bytesOfCopy({ blocks }: RowCopy): number {
  return blocks.at(-1)?.offsets.at(-1) ?? 0;
}
