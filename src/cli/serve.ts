import { createFiresteel } from '../api/firesteel.ts';
import type { ServerAddress } from '../api/public-types.ts';
import { launchEngine } from './launch.ts';
import { listenOptions, type ServeFlags, secretFiles } from './listen-options.ts';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM'];

export async function serve(folders: string[], flags: ServeFlags): Promise<void> {
  const stopped = stopSignal();
  const engine = await launchEngine(folders, flags);
  engine.hideFiles(secretFiles(flags));
  const firesteel = createFiresteel(engine);
  try {
    const address = await firesteel.listen(listenOptions(flags));
    console.log(greeting(folders, address));
    await stopped;
  } finally {
    await firesteel.close();
  }
}

/** Resolves at the first signal. A second one ends the process at once, as it would with no handler. */
function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    function stop(): void {
      for (const signal of STOP_SIGNALS) process.off(signal, stop);
      resolve();
    }
    for (const signal of STOP_SIGNALS) process.on(signal, stop);
  });
}

function greeting(folders: readonly string[], { host, port, uiPort }: ServerAddress): string {
  const reachable = host === '0.0.0.0' || host === '::' ? 'localhost' : host;
  const urlHost = reachable.includes(':') ? `[${reachable}]` : reachable;
  const served = folders.length > 0 ? folders.join(', ') : 'the sample data. Name a folder to serve your own';
  return [
    `Firesteel is serving ${served}.`,
    `  Connect:  psql -h ${reachable} -p ${port}`,
    `  Health:   http://${urlHost}:${uiPort}/health`,
  ].join('\n');
}
