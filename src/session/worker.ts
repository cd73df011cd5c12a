import { type MessagePort, parentPort } from 'node:worker_threads';
import type { SessionState } from '../catalog/session-state.ts';
import { internalError } from '../errors/sql-error.ts';
import { RecentPlans } from './activity/recent-plans.ts';
import type { Request, ToWorker, WorkerStart } from './messages.ts';
import { Execution } from './statement/execution.ts';
import { runTask } from './statement/run-task.ts';
import { WorkerHost } from './statement/worker-host.ts';

const port = parentPort as MessagePort;
const sessions = new Map<number, SessionState>();
const executions = new Map<number, Execution>();
const recentPlans = new RecentPlans();

async function serve(host: WorkerHost, request: Request): Promise<void> {
  const session = request.session ?? sessions.get(request.sessionId);
  if (session === undefined) throw internalError(`The state of session ${request.sessionId} never arrived.`);
  sessions.set(request.sessionId, session);
  const execution = new Execution(host, request, session);
  executions.set(request.requestId, execution);
  recentPlans.start(request, execution.runs);
  try {
    execution.checkCancelled();
    await runTask(request.task, execution);
    execution.reports.end();
  } catch (thrown) {
    execution.reports.fail(thrown);
  } finally {
    executions.delete(request.requestId);
    recentPlans.end(request.requestId);
  }
}

async function removePeer(host: WorkerHost, workerId: number): Promise<void> {
  await host.runtime.removePeer(workerId);
  host.post({ kind: 'peerRemoved', workerId });
}

async function describePlans(host: WorkerHost, inquiryId: number, requestIds: readonly number[]): Promise<void> {
  host.post({ kind: 'plansDescribed', inquiryId, plans: await recentPlans.describe(requestIds) });
}

function receive(host: WorkerHost, message: ToWorker): unknown {
  host.status.beat();
  switch (message.kind) {
    case 'ping':
      return undefined;
    case 'request':
      return serve(host, message);
    case 'credit':
      return executions.get(message.requestId)?.reports.grantCredit();
    case 'answer':
      return executions.get(message.requestId)?.reports.answer(message.answer);
    case 'cancel':
      return executions.get(message.requestId)?.reports.interrupt();
    case 'catalogChanged':
      return host.catalogChanged(message.changes, message.commit);
    case 'commitOutcome':
      return host.settleCommit(message.accepted, message.error);
    case 'sessions':
      return host.sessionsListed(message.sessions);
    case 'describeFiles':
      return host.descriptions.describeForAll(message.key);
    case 'filesDescribed':
      return host.descriptions.receive(message.key, message.outcome);
    case 'describePlans':
      return describePlans(host, message.inquiryId, message.requestIds);
    case 'forgetSession':
      return sessions.delete(message.sessionId);
    case 'addPeer':
      return host.runtime.addPeer(message.workerId, message.port);
    case 'removePeer':
      return removePeer(host, message.workerId);
    case 'release':
      return host.runtime.columnCache.dropOwnedBy(message.owner);
    case 'filesRetired':
      return host.runtime.columnCache.dropFiles(message.paths);
    case 'copyFileOpened':
      return host.copyFileOpened(message.outcome);
  }
}

// No top-level await: with one, the bundler cuts the code into many more files, and each slows the start.
port.once('message', (start: WorkerStart) => {
  const host = new WorkerHost(start, port);
  port.on('message', (message: ToWorker) => receive(host, message));
});
