import { Worker } from 'node:worker_threads';

/** Generated SQL nests deeply, and the stages recurse over it. */
const STACK_MEGABYTES = 16;

/** In the build, every chunk lies beside it. */
export const WORKER_ENTRY = new URL('./worker.js', import.meta.url);

let earlyThread: Worker | undefined;

/** Has the first worker load its code while the main thread loads its own. Unused, it keeps no process alive. */
export function startThreadEarly(): void {
  earlyThread = newThread(WORKER_ENTRY);
  earlyThread.unref();
  // The thread that is started in its place will meet the same failure, and report it.
  const forget = (): void => {
    earlyThread = undefined;
  };
  earlyThread.on('error', forget).on('exit', forget);
}

/** The thread does nothing until it is sent its `WorkerStart`. */
export function takeThread(entry: URL): Worker {
  const thread = earlyThread ?? newThread(entry);
  earlyThread = undefined;
  thread.ref();
  return thread;
}

function newThread(entry: URL): Worker {
  return new Worker(entry, { resourceLimits: { stackSizeMb: STACK_MEGABYTES } });
}
