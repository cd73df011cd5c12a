import { fileURLToPath } from 'node:url';
import { engineOptions } from '../api/engine-options.ts';
import { importUdfModule, udfDefinition } from '../api/udf-definitions.ts';
import { startEngine } from '../session/index.ts';
import type { Engine } from '../session/session-api.ts';
import type { EngineFlags } from './flags.ts';
import { settingsFrom } from './settings.ts';

/** Relative to the built file in dist/. */
const SAMPLES = fileURLToPath(new URL('../samples', import.meta.url));

/** Starts an engine as the flags ask, with the functions of their `--udf` modules. */
export async function launchEngine(folders: readonly string[], flags: EngineFlags): Promise<Engine> {
  const options = {
    ...flags,
    folders: folders.length > 0 || flags.remote !== undefined ? folders : [SAMPLES],
    conf: settingsFrom(flags),
  };
  const engine = await startEngine(engineOptions(options));
  try {
    for (const module of flags.udf ?? []) await registerExports(module, engine);
    return engine;
  } catch (thrown) {
    await engine.close();
    throw thrown;
  }
}

async function registerExports(module: string, engine: Engine): Promise<void> {
  // For a CommonJS module, Node adds the whole of `module.exports` under these names.
  const names = Object.keys(await importUdfModule(module)).filter(
    (name) => !['default', 'module.exports'].includes(name),
  );
  if (names.length === 0) throw new Error(`The module ${module} has no named exports, so it defines no functions.`);
  for (const name of names) engine.registerUdf(await udfDefinition(name, { module }, engine));
}
