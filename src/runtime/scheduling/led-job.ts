import { deserializeError, SqlError } from '../../errors/sql-error.ts';
import type { JobObserver } from '../profiling/query-recorder.ts';
import { JobControl } from './job-control.ts';
import type { Invitation, PeerMessage, Report } from './messages.ts';
import { BEFORE_ANY_MORSEL, Participant, type Workplace } from './participant.ts';
import { Signal } from './signal.ts';

const LEADER = -1;

export interface Peer {
  readonly id: number;
  send(message: PeerMessage): void;
}

export type JobTerms = Pick<Invitation, 'jobId' | 'owner' | 'job' | 'cancelFlag' | 'window'>;

/** A job as its leader sees it. The leader works on it too, and puts everyone's items in order. */
export class LedJob {
  /** The peers that took part, and so may hold the query's memory. */
  readonly helpers = new Set<Peer>();
  private readonly terms: JobTerms;
  private readonly peers: readonly Peer[];
  private readonly control: JobControl;
  private readonly observer: JobObserver;
  private readonly own: Participant;
  private readonly present: Set<number>;
  private readonly reportsByMorsel = new Map<number, { seat: number; report: Report }[]>();
  private readonly progress = new Signal();
  private failure: SqlError | undefined;

  constructor(terms: JobTerms, peers: readonly Peer[], workplace: Workplace, observer: JobObserver) {
    this.observer = observer;
    this.terms = terms;
    this.peers = peers;
    this.control = JobControl.create(peers.length);
    this.present = new Set([LEADER, ...peers.keys()]);
    const invitation: Invitation = { kind: 'invitation', ...terms, control: this.control.words, seat: LEADER };
    for (const [seat, peer] of peers.entries()) peer.send({ ...invitation, seat });
    this.own = new Participant(invitation, workplace, (report) => this.receive(LEADER, report));
    void this.own.work();
  }

  get id(): number {
    return this.terms.jobId;
  }

  /** A failure is thrown in its place in the order, so a reader who stops before it never sees it. */
  async *items(): AsyncGenerator<unknown> {
    let morsel = 0;
    for (;;) {
      if (this.failure !== undefined) throw this.failure;
      const next = this.reportsByMorsel.get(morsel)?.shift();
      if (next === undefined) {
        if (this.present.size === 0) return;
        await this.progress.changed();
      } else if (next.report.kind === 'item') {
        yield next.report.item;
        if (Number.isFinite(this.terms.window)) this.credit(next.seat);
      } else if (next.report.kind === 'failed') {
        throw deserializeError(next.report.error);
      } else {
        this.reportsByMorsel.delete(morsel++);
      }
    }
  }

  /** Resolves once no worker touches the query's memory for this job. */
  async end(): Promise<void> {
    if (this.present.size === 0) return;
    this.failure ??= new SqlError('QUERY_CANCELED', 'The statement was ended.');
    this.control.stop();
    this.withdrawSeats();
    for (const seat of this.present) this.credit(seat);
    while (this.present.size > 0) await this.progress.changed();
  }

  receiveFrom(peer: Peer, report: Report): void {
    this.helpers.add(peer);
    this.receive(this.peers.indexOf(peer), report);
  }

  /** Returns whether the lost peer had taken part. */
  lose(peer: Peer): boolean {
    const seat = this.peers.indexOf(peer);
    if (seat < 0) return false;
    this.receive(seat, { kind: 'left' });
    return !this.control.withdrawSeat(seat);
  }

  fail(error: SqlError): void {
    this.failure ??= error;
    this.own.stop();
    this.progress.notify();
  }

  private receive(seat: number, report: Report): void {
    if (report.kind === 'left') {
      if (report.measures !== undefined) this.observer.workerLeft(report.measures);
      this.present.delete(seat);
      if (seat === LEADER) this.withdrawSeats();
    } else if (report.kind === 'failed' && report.morsel === BEFORE_ANY_MORSEL) {
      this.fail(deserializeError(report.error));
    } else {
      if (report.kind === 'morselDone') this.observer.morselDone();
      const reports = this.reportsByMorsel.get(report.morsel) ?? [];
      this.reportsByMorsel.set(report.morsel, reports);
      reports.push({ seat, report });
    }
    this.progress.notify();
  }

  private withdrawSeats(): void {
    for (const seat of this.peers.keys()) {
      if (this.control.withdrawSeat(seat)) this.present.delete(seat);
    }
  }

  private credit(seat: number): void {
    if (seat === LEADER) this.own.credit();
    else this.peers[seat].send({ kind: 'credit', jobId: this.terms.jobId });
  }
}
