export interface FileStatus {
  readonly path: string;
  readonly isDirectory: boolean;
  readonly size: number;
  /** Milliseconds since the epoch. */
  readonly modified: number;
  /** When anything about the file last changed. Unlike `modified`, no program can set it back. */
  readonly changed?: number;
  /** An object store's name for these very contents. */
  readonly tag?: string;
}

export type FileVersion = Pick<FileStatus, 'size' | 'tag'>;

export interface ByteRange {
  readonly start: number;
  /** Just after its last byte. */
  readonly end: number;
}

export type StopSignal = () => boolean;

export interface ReadableFile {
  /** Fills `target` from `position`, and returns the number of bytes read: fewer only at the end of the file. */
  read(target: Uint8Array, position: number): Promise<number>;
  /** Names the ranges that are about to be read, each from start to end, so that a slow store can fetch ahead. */
  expect?(ranges: readonly ByteRange[]): void;
  close(): Promise<void>;
}

export interface WritableFile {
  append(bytes: Uint8Array): Promise<void>;
  /** Syncs, then closes. */
  close(): Promise<void>;
}

/** Every access to a file goes through this. Paths are absolute, or URLs. Failures are SqlErrors that name the path. */
export interface Storage {
  /** The same storage for one statement: once that is stopped, waits for a slow store end. */
  stoppedBy?(isStopped: StopSignal): Storage;
  /** Fails where this storage is confined to other paths. Ask before using anything cached about a file. */
  checkReadable(path: string): Promise<void>;
  status(path: string): Promise<FileStatus | undefined>;
  /** The entries of one folder, sorted by name. Those whose names sort before `from` may be left out. */
  list(folder: string, from?: string): Promise<FileStatus[]>;
  /** In an object store, reads fail unless the file is still `version`, or else what the first read found. */
  open(path: string, version?: FileVersion): Promise<ReadableFile>;
  /** Creates the folders above it too. */
  create(path: string): Promise<WritableFile>;
  /** Creates a whole, durable file in one step. False where the path is taken: of several writers, exactly one wins. */
  putIfAbsent(path: string, bytes: Uint8Array): Promise<boolean>;
  /** Creates or replaces a whole file in one step, so that no reader sees a part of it. */
  put(path: string, bytes: Uint8Array): Promise<void>;
  makeFolder(path: string): Promise<void>;
  /**
   * Replaces a file at `to`, but fails where that is a folder with anything in it. An object store moves only files,
   * and not in one step.
   */
  rename(from: string, to: string): Promise<void>;
  /** Makes the creations and renames in a folder outlast a power cut. */
  syncFolder(path: string): Promise<void>;
  /** Sets the time of modification to now. */
  touch(path: string): Promise<void>;
  /** The path with all symbolic links followed. Its last steps need not exist. */
  realPath(path: string): Promise<string>;
  /** False where there is anything in it, or it is no folder. */
  removeEmptyFolder(path: string): Promise<boolean>;
  /** Removes a file, or a folder with all in it. A missing one is no error. */
  remove(path: string): Promise<void>;
}

export function stoppable(storage: Storage, isStopped: StopSignal): Storage {
  return storage.stoppedBy?.(isStopped) ?? storage;
}
