import { isAbsolute } from 'node:path';
import { defineConfig } from 'rolldown';
import { watPlugin } from './scripts/wat-plugin.ts';

export default defineConfig({
  plugins: [watPlugin()],
  input: { cli: 'src/cli/entry.ts', index: 'src/index.ts', worker: 'src/session/worker.ts' },
  platform: 'node',
  external: (specifier) => !specifier.startsWith('.') && !isAbsolute(specifier) && !specifier.startsWith('src/'),
  // Flat, so that any chunk finds worker.js beside itself, and the samples one folder up.
  output: { dir: 'dist', format: 'esm', cleanDir: true, comments: false, chunkFileNames: 'chunk-[name].js' },
});
