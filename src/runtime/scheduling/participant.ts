import { serializeError } from '../../errors/sql-error.ts';
import { type Storage, stoppable } from '../../sources/storage.ts';
import type { ColumnCache } from '../cache/column-cache.ts';
import type { Arena, Arenas } from '../memory/arena.ts';
import { TaskMeter } from '../profiling/task-meter.ts';
import { JobControl } from './job-control.ts';
import type { Invitation, Report } from './messages.ts';
import type { SharedThread } from './shared-thread.ts';
import { Signal } from './signal.ts';
import type { Task, TaskContext, TaskFactory } from './task.ts';
import { cancelledError, Ticket } from './ticket.ts';

/** The morsel of a failure that came before any was claimed. */
export const BEFORE_ANY_MORSEL = -1;

export interface Workplace {
  readonly workerId: number;
  readonly storage: Storage;
  readonly arenas: Arenas;
  readonly columnCache: ColumnCache;
  readonly startTask: TaskFactory;
  readonly thread: SharedThread;
}

/** Takes morsels of one job on this thread until none are left. */
export class Participant implements TaskContext {
  readonly storage: Storage;
  readonly arenas: Arenas;
  readonly columnCache: ColumnCache;
  readonly resultMemory: Arena;
  readonly taskMemory: Arena;
  readonly meter = new TaskMeter();
  private readonly workerId: number;
  private readonly invitation: Invitation;
  private readonly control: JobControl;
  private readonly ticket: Ticket;
  private readonly thread: SharedThread;
  private readonly startTask: TaskFactory;
  private readonly report: (report: Report) => void;
  private readonly credited = new Signal();
  private unreadItems = 0;
  private morsel = BEFORE_ANY_MORSEL;

  constructor(invitation: Invitation, workplace: Workplace, report: (report: Report) => void) {
    this.invitation = invitation;
    this.control = new JobControl(invitation.control);
    this.workerId = workplace.workerId;
    this.ticket = new Ticket(invitation.cancelFlag);
    this.thread = workplace.thread;
    this.storage = stoppable(workplace.storage, () => this.ticket.isCancelled || this.control.isStopped);
    this.arenas = workplace.arenas;
    this.columnCache = workplace.columnCache;
    this.startTask = workplace.startTask;
    this.resultMemory = workplace.arenas.of(invitation.owner);
    this.taskMemory = workplace.arenas.create();
    this.report = report;
  }

  /** Never rejects: failures are reported. */
  async work(): Promise<void> {
    const { job } = this.invitation;
    let task: Task | undefined;
    try {
      this.thread.enter(this.ticket);
      task = await this.startTask(job, this);
      await this.takeMorsels(task, job.morselCount);
    } catch (thrown) {
      this.control.exhaust(job.morselCount);
      this.report({ kind: 'failed', morsel: this.morsel, error: serializeError(thrown) });
    }
    task?.close?.();
    this.taskMemory.releaseAll();
    const measures = this.meter.finish(this.workerId, this.resultMemory.peakBytes, this.taskMemory.peakBytes);
    this.report({ kind: 'left', measures });
  }

  async emit(item: unknown): Promise<void> {
    this.report({ kind: 'item', morsel: this.morsel, item });
    this.unreadItems++;
    while (this.unreadItems >= this.invitation.window && !this.control.isStopped) {
      await this.meter.idleDuring(this.credited.changed());
      this.thread.resume(this.ticket);
    }
  }

  credit(): void {
    this.unreadItems--;
    this.credited.notify();
  }

  stop(): void {
    this.control.stop();
    this.credited.notify();
  }

  checkStopped(): void {
    if (this.ticket.isCancelled || this.control.isStopped) throw cancelledError();
  }

  breathe(): Promise<void> | undefined {
    this.checkStopped();
    const pause = this.thread.breathe(this.ticket);
    return pause && this.meter.idleDuring(pause);
  }

  compute<T>(work: () => T, isOpenEnded: boolean): T {
    if (isOpenEnded) return this.thread.interruptibly(this.ticket, work);
    this.thread.enter(this.ticket);
    return work();
  }

  private async takeMorsels(task: Task, morselCount: number): Promise<void> {
    for (let claimed = this.control.claimMorsel(); claimed < morselCount; claimed = this.control.claimMorsel()) {
      this.morsel = claimed;
      await this.breathe();
      await task.run(claimed);
      this.report({ kind: 'morselDone', morsel: claimed });
    }
    this.morsel = morselCount;
    await task.finish?.();
  }
}
