import { createFiresteel } from '../api/firesteel.ts';
import type { ListenOptions, ServerAddress } from '../api/public-types.ts';
import type { EngineFlags } from './flags.ts';
import { launchEngine } from './launch.ts';

const STOP_SIGNALS = ['SIGINT', 'SIGTERM'];

export async function serve(folders: string[], flags: EngineFlags & ListenOptions): Promise<void> {
  const stopped = stopSignal();
  const firesteel = createFiresteel(await launchEngine(folders, flags));
  try {
    const address = await firesteel.listen(flags);
    const warning = exposureWarning(address.host);
    if (warning !== undefined) console.error(warning);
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

export function exposureWarning(host: string): string | undefined {
  if (/^(localhost|127(\.\d+){3}|::1)$/.test(host)) return undefined;
  return `Warning: there is no login or encryption. Anyone who can reach ${host} can read your data and run any SQL.`;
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
