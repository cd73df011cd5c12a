import { isAbsolute } from 'node:path';
import { defineConfig } from 'rolldown';
import { consoleFilesPlugin } from './scripts/console-files-plugin.ts';
import { watPlugin } from './scripts/wat-plugin.ts';

const server = defineConfig({
  plugins: [watPlugin()],
  input: { cli: 'src/cli/entry.ts', index: 'src/index.ts', worker: 'src/session/worker.ts' },
  platform: 'node',
  external: (specifier) => !specifier.startsWith('.') && !isAbsolute(specifier) && !specifier.startsWith('src/'),
  // Flat, so that any chunk finds worker.js beside itself, and the samples one folder up.
  output: { dir: 'dist', format: 'esm', cleanDir: true, comments: false, chunkFileNames: 'chunk-[name].js' },
});

const webConsole = defineConfig({
  plugins: [consoleFilesPlugin()],
  input: { console: 'console/main.tsx' },
  platform: 'browser',
  // The icon library has a file for each icon. This reads only those that are used.
  experimental: { lazyBarrel: true },
  output: { dir: 'dist/console', format: 'esm', minify: true },
});

// In this order, since the first empties dist/.
export default [server, webConsole];
