import type { SerializedError } from '../../errors/sql-error.ts';
import type { Piece } from '../cache/piece.ts';
import type { TaskMeasures } from '../profiling/task-meter.ts';
import type { Job } from './task.ts';

/** A job, with all that a worker needs to take part. */
export interface Invitation {
  readonly kind: 'invitation';
  readonly jobId: number;
  /** Names the memory of the job's results. */
  readonly owner: string;
  readonly job: Job;
  readonly cancelFlag: Int32Array;
  readonly control: Int32Array;
  readonly seat: number;
  /** How many items the worker may emit ahead of their reader. */
  readonly window: number;
}

/** From a worker to the job's leader. */
export type Report =
  | { readonly kind: 'item'; readonly morsel: number; readonly item: unknown }
  | { readonly kind: 'morselDone'; readonly morsel: number }
  | { readonly kind: 'failed'; readonly morsel: number; readonly error: SerializedError }
  | { readonly kind: 'left'; readonly measures?: TaskMeasures };

export type PeerMessage =
  | Invitation
  | { readonly kind: 'report'; readonly jobId: number; readonly report: Report }
  /** One item was read, or the job was stopped. */
  | { readonly kind: 'credit'; readonly jobId: number }
  /** The sender has added it to the cache of columns. */
  | { readonly kind: 'piece'; readonly piece: Piece }
  | { readonly kind: 'release'; readonly owner: string };
