// Builds dist/. On a fresh clone it installs first, so that `npm start` and `npm test` each work alone.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

if (!existsSync('node_modules/rolldown')) execSync('npm ci --include=dev --ignore-scripts', { stdio: 'inherit' });

const { build } = await import('rolldown');
const { loadConfig } = await import('rolldown/config');
for (const options of await loadConfig('rolldown.config.ts')) await build(options);
