import type { AddFile, ChangeFile } from '../log/actions.ts';
import type { Snapshot, TableState } from '../log/snapshot.ts';

/** One change to a table, worked out from one version of it. */
export interface Transaction {
  /** Absent for a new table. */
  readonly base: Snapshot | undefined;
  /** As it is to be afterwards. */
  readonly table: TableState;
  /** These three are for the table's history, under the names that Spark gives them. */
  readonly operation: string;
  readonly parameters?: Readonly<Record<string, string | undefined>>;
  readonly metrics?: Readonly<Record<string, number>>;
  readonly added?: readonly AddFile[];
  readonly removed?: readonly AddFile[];
  readonly changeFiles?: readonly ChangeFile[];
  /** Its rows only move to other files. */
  readonly keepsRows?: boolean;
  /** Absent where the change does not depend on the table's rows. */
  readonly reading?: Reading;
}

/** What a change depends on. */
export interface Reading {
  readonly files: Iterable<AddFile>;
  /** Whether it would have come out otherwise, had the table also had these files. */
  wouldRead(added: readonly AddFile[]): boolean | Promise<boolean>;
}

export function readingAll({ files }: Snapshot): Reading {
  return { files: [...files.values()], wouldRead: () => true };
}
