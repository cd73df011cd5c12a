// The actions of a log, as the Delta protocol spells them in JSON. Other writers give null for what is absent.

export type TextMap = Readonly<Record<string, string>>;
export type PartitionTexts = Readonly<Record<string, string | null>>;

export interface DeletionVector {
  /** In a file named by a UUID, in the log itself, or in a file at an absolute path. */
  readonly storageType: 'u' | 'i' | 'p';
  readonly pathOrInlineDv: string;
  readonly offset?: number | null;
  readonly sizeInBytes: number;
  readonly cardinality: number;
}

export interface FileAction {
  /** A URI, which is mostly relative to the table's folder. */
  readonly path: string;
  /** False where rows only move from one file to another. */
  readonly dataChange: boolean;
  readonly deletionVector?: DeletionVector | null;
}

export interface ChangeFile extends FileAction {
  readonly partitionValues: PartitionTexts;
  readonly size: number;
}

export interface AddFile extends ChangeFile {
  readonly modificationTime: number;
  /** JSON. */
  readonly stats?: string | null;
}

export interface RemoveFile extends FileAction {
  readonly deletionTimestamp?: number | null;
  readonly extendedFileMetadata?: boolean | null;
  readonly partitionValues?: PartitionTexts | null;
  readonly size?: number | null;
}

export interface Metadata {
  readonly id: string;
  readonly name?: string | null;
  readonly description?: string | null;
  readonly format: { readonly provider: string; readonly options: TextMap };
  readonly schemaString: string;
  readonly partitionColumns: readonly string[];
  readonly configuration: TextMap;
  readonly createdTime?: number | null;
}

export interface Protocol {
  readonly minReaderVersion: number;
  readonly minWriterVersion: number;
  readonly readerFeatures?: readonly string[] | null;
  readonly writerFeatures?: readonly string[] | null;
}

export interface ApplicationVersion {
  readonly appId: string;
  readonly version: number | bigint;
}

export interface DomainMetadata {
  readonly domain: string;
  readonly configuration: string;
  readonly removed: boolean;
}

/** A writer may put anything here. */
export type CommitInfo = Readonly<Record<string, unknown>>;

/** Has exactly one of its fields, or none that we know. */
export interface Action {
  readonly add?: AddFile;
  readonly remove?: RemoveFile;
  readonly cdc?: ChangeFile;
  readonly metaData?: Metadata;
  readonly protocol?: Protocol;
  readonly txn?: ApplicationVersion;
  readonly domainMetadata?: DomainMetadata;
  readonly commitInfo?: CommitInfo;
  readonly sidecar?: { readonly path: string; readonly sizeInBytes: number };
  readonly checkpointMetadata?: { readonly version: number };
}

export function removalOf(file: AddFile, dataChange = true): RemoveFile {
  const { path, partitionValues, size, deletionVector } = file;
  return {
    path,
    deletionTimestamp: Date.now(),
    dataChange,
    extendedFileMetadata: true,
    partitionValues,
    size,
    deletionVector: deletionVector ?? undefined,
  };
}

export function totalSize(files: Iterable<ChangeFile>): number {
  let total = 0;
  for (const { size } of files) total += size;
  return total;
}
