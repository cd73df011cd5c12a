import { engineOptions } from './api/engine-options.ts';
import { createFiresteel } from './api/firesteel.ts';
import type { Firesteel, FiresteelOptions } from './api/public-types.ts';
import { startEngine } from './session/index.ts';

export type * from './api/public-types.ts';

/** Starts the engine in this process. It opens no port until `listen`, and keeps the process alive until `close`. */
export async function start(options: FiresteelOptions = {}): Promise<Firesteel> {
  return createFiresteel(await startEngine(engineOptions(options)));
}
