import { PooledEngine } from './main/pooled-engine.ts';
import { WORKER_ENTRY } from './main/threads.ts';
import type { Engine, EngineOptions } from './session-api.ts';

/** The workers go on starting in the background, and the first statement waits for its own. */
export function startEngine(options: EngineOptions): Promise<Engine> {
  return PooledEngine.start(options, WORKER_ENTRY);
}
