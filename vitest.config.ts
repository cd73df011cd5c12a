import { defineConfig } from 'vitest/config';
import { watPlugin } from './scripts/wat-plugin.ts';

export default defineConfig({
  plugins: [watPlugin()],
  test: { include: ['test/**/*.test.ts'], testTimeout: 60_000, hookTimeout: 60_000 },
});
