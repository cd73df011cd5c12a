import type { Worker } from 'node:worker_threads';
import { connectInspector } from '../../runtime/scheduling/interruptible.ts';

const TERMINATE = JSON.stringify({ id: 1, method: 'Runtime.terminateExecution' });
/** A worker that exits waits for the sessions that are attached to it, so none may stay for long. */
const PATIENCE_MS = 500;

/**
 * Ends the interruptible section that a worker is in. This goes through the inspector inside the process, and opens no
 * port. Where that cannot reach the worker, nothing happens, and the watchdog goes on to replace it.
 */
export function interrupt(thread: Worker): void {
  const session = connectInspector();
  if (session === undefined) return;
  const title = new RegExp(`^\\[?worker ${thread.threadId}\\b`, 'i');
  const giveUp = setTimeout(() => session.disconnect(), PATIENCE_MS).unref();
  session.on('NodeWorker.receivedMessageFromWorker', () => {
    clearTimeout(giveUp);
    setImmediate(() => session.disconnect());
  });
  session.on('NodeWorker.attachedToWorker', ({ params: { sessionId, workerInfo } }) => {
    if (title.test(workerInfo.title)) session.post('NodeWorker.sendMessageToWorker', { sessionId, message: TERMINATE });
  });
  session.post('NodeWorker.enable', { waitForDebuggerOnStart: false });
}
