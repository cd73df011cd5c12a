import { setTimeout } from 'node:timers/promises';
import { createFiresteel } from '../api/firesteel.ts';
import type { ServerAddress } from '../api/public-types.ts';
import type { EngineOptions } from '../session/session-api.ts';
import type { Listener } from '../wire/listen.ts';
import { launchEngine } from './launch.ts';
import { listenOptions, type ServeFlags, secretFiles } from './listen-options.ts';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM'];
/** Docker kills a container ten seconds after it asks it to stop. */
const DRAIN_MS = 8000;

export async function serve(folders: string[], flags: ServeFlags): Promise<void> {
  const stopped = stopSignal();
  const engine = await launchEngine(folders, flags);
  engine.hideFiles(secretFiles(flags));
  const listeners: Listener[] = [];
  const firesteel = createFiresteel(engine, listeners);
  try {
    const address = await firesteel.listen(listenOptions(flags));
    console.log(greeting(whatIsServed(folders, engine.options), address, flags.tlsCert !== undefined));
    if ((await stopped) === 'SIGTERM') await drain(listeners);
  } finally {
    await firesteel.close();
  }
}

async function drain(listeners: readonly Listener[]): Promise<void> {
  const drained = Promise.all(listeners.map((listener) => listener.drain()));
  await Promise.race([drained, setTimeout(DRAIN_MS, undefined, { ref: false })]);
}

/** Resolves at the first signal. A second one ends the process at once, as it would with no handler. */
function stopSignal(): Promise<NodeJS.Signals> {
  return new Promise((resolve) => {
    function stop(received: NodeJS.Signals): void {
      for (const signal of STOP_SIGNALS) process.off(signal, stop);
      resolve(received);
    }
    for (const signal of STOP_SIGNALS) process.on(signal, stop);
  });
}

function whatIsServed(folders: readonly string[], { cluster }: EngineOptions): string {
  if (cluster !== undefined) return `the Spark cluster at ${cluster.target}`;
  return folders.length > 0 ? folders.join(', ') : 'the sample data. Name a folder to serve your own';
}

function greeting(served: string, { host, port, uiPort }: ServerAddress, hasTls: boolean): string {
  const reachable = host === '0.0.0.0' || host === '::' ? 'localhost' : host;
  const urlHost = reachable.includes(':') ? `[${reachable}]` : reachable;
  return [
    `Firesteel is serving ${served}.`,
    `  Connect:  psql -h ${reachable} -p ${port}`,
    `  Console:  ${hasTls ? 'https' : 'http'}://${urlHost}:${uiPort}`,
  ].join('\n');
}
