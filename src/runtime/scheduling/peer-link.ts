import type { MessagePort } from 'node:worker_threads';
import { JobControl } from './job-control.ts';
import type { LedJob, Peer } from './led-job.ts';
import type { Invitation, PeerMessage } from './messages.ts';
import { Participant, type Workplace } from './participant.ts';

/** This worker's end of its channel to another: the help that it gives, and the reports that it gets. */
export class PeerLink implements Peer {
  readonly id: number;
  private readonly port: MessagePort;
  private readonly workplace: Workplace;
  private readonly ledJobs: ReadonlyMap<number, LedJob>;
  private readonly helping = new Map<number, { participant: Participant; done: Promise<void> }>();
  /** The peer's queries that have memory here. */
  private readonly owners = new Set<string>();

  constructor(id: number, port: MessagePort, workplace: Workplace, ledJobs: ReadonlyMap<number, LedJob>) {
    this.id = id;
    this.port = port;
    this.workplace = workplace;
    this.ledJobs = ledJobs;
    port.on('message', (message: PeerMessage) => this.receive(message));
  }

  send(message: PeerMessage): void {
    this.port.postMessage(message);
  }

  /** The peer is gone: stops the work done for it, and frees what its queries held. */
  async close(): Promise<void> {
    this.port.close();
    const tasks = [...this.helping.values()];
    for (const { participant } of tasks) participant.stop();
    await Promise.all(tasks.map(({ done }) => done));
    for (const owner of this.owners) this.workplace.arenas.release(owner);
  }

  private receive(message: PeerMessage): void {
    switch (message.kind) {
      case 'invitation':
        this.help(message);
        break;
      case 'report':
        this.ledJobs.get(message.jobId)?.receiveFrom(this, message.report);
        break;
      case 'credit':
        this.helping.get(message.jobId)?.participant.credit();
        break;
      case 'piece':
        this.workplace.columnCache.learn(message.piece);
        break;
      case 'release':
        this.owners.delete(message.owner);
        this.workplace.arenas.release(message.owner);
        break;
    }
  }

  private help(invitation: Invitation): void {
    const { jobId, owner, control, seat } = invitation;
    if (!new JobControl(control).takeSeat(seat)) return;
    this.owners.add(owner);
    const participant = new Participant(invitation, this.workplace, (report) =>
      this.send({ kind: 'report', jobId, report }),
    );
    const done = participant.work().then(() => void this.helping.delete(jobId));
    this.helping.set(jobId, { participant, done });
  }
}
