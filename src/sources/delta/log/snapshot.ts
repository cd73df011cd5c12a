import type { FileStatus } from '../../storage.ts';
import type { Action, AddFile, ApplicationVersion, DomainMetadata, Metadata, Protocol, RemoveFile } from './actions.ts';
import { damagedLog } from './commits.ts';
import { fileKey } from './locations.ts';

/** What a table is like, apart from its rows. */
export interface TableState {
  readonly root: string;
  readonly protocol: Protocol;
  readonly metadata: Metadata;
}

/** A table at one version. */
export interface Snapshot extends TableState {
  readonly version: number;
  /** The newest file of the log that it was read from. */
  readonly lastFile: FileStatus;
  /** By `fileKey`, as are the tombstones. */
  readonly files: ReadonlyMap<string, AddFile>;
  readonly tombstones: ReadonlyMap<string, RemoveFile>;
  readonly applications: ReadonlyMap<string, ApplicationVersion>;
  readonly domains: ReadonlyMap<string, DomainMetadata>;
}

/** Applies the actions of a log, oldest first. */
export class LogReplay {
  private readonly root: string;
  private protocol: Protocol | undefined;
  private metadata: Metadata | undefined;
  private readonly files: Map<string, AddFile>;
  private readonly tombstones: Map<string, RemoveFile>;
  private readonly applications: Map<string, ApplicationVersion>;
  private readonly domains: Map<string, DomainMetadata>;

  constructor(root: string, base?: Snapshot) {
    this.root = root;
    this.protocol = base?.protocol;
    this.metadata = base?.metadata;
    this.files = new Map(base?.files);
    this.tombstones = new Map(base?.tombstones);
    this.applications = new Map(base?.applications);
    this.domains = new Map(base?.domains);
  }

  /** Within one commit the order of actions means nothing, and a file that is both removed and added stays. */
  apply(actions: readonly Action[]): void {
    for (const { remove } of actions) if (remove) this.remove(remove);
    for (const { add, protocol, metaData, txn, domainMetadata } of actions) {
      if (add) this.add(add);
      if (protocol) this.protocol = protocol;
      if (metaData) this.metadata = completed(metaData);
      if (txn) this.applications.set(txn.appId, txn);
      if (domainMetadata?.removed) this.domains.delete(domainMetadata.domain);
      else if (domainMetadata) this.domains.set(domainMetadata.domain, domainMetadata);
    }
  }

  finish(version: number, lastFile: FileStatus): Snapshot {
    const { root, protocol, metadata, files, tombstones, applications, domains } = this;
    if (protocol === undefined) throw damagedLog(root, `version ${version} has no protocol`);
    if (metadata === undefined) throw damagedLog(root, `version ${version} has no metadata`);
    return { root, version, lastFile, protocol, metadata, files, tombstones, applications, domains };
  }

  private add(file: AddFile): void {
    const key = fileKey(this.root, file);
    this.files.set(key, file);
    this.tombstones.delete(key);
  }

  private remove(file: RemoveFile): void {
    const key = fileKey(this.root, file);
    this.files.delete(key);
    this.tombstones.set(key, file);
  }
}

function completed(metadata: Metadata): Metadata {
  return {
    ...metadata,
    partitionColumns: metadata.partitionColumns ?? [],
    configuration: metadata.configuration ?? {},
  };
}
