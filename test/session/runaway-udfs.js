import { threadId } from 'node:worker_threads';

/** Tells the test, through the channel of that name, that the call has begun. */
function announce(name) {
  const channel = new BroadcastChannel(name);
  channel.postMessage(threadId);
  channel.close();
}

function loop(name) {
  announce(name);
  for (;;);
}

export const thread_id = { args: [], returns: 'INT', deterministic: false, fn: () => threadId };
export const spin = { args: ['STRING', 'BIGINT'], returns: 'INT', fn: loop };
