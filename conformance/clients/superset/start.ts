import { spawn } from 'node:child_process';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { text } from 'node:stream/consumers';
import { onTestFinished } from 'vitest';
import { ROOT, scratchFolder } from '../../../test/support/built.ts';

const FOLDER = join(ROOT, 'conformance/clients/superset');

/** Starts a new Superset with the user `admin`, and gives its address. It is stopped after the running test. */
export async function startSuperset(password: string): Promise<string> {
  const env = {
    ...process.env,
    SUPERSET_HOME: scratchFolder(),
    SUPERSET_CONFIG_PATH: join(FOLDER, 'superset_config.py'),
    SCARF_ANALYTICS: 'false',
    ADMIN_PASSWORD: password,
  };
  const command = [join(FOLDER, 'superset.txt'), 'python', join(FOLDER, 'serve.py')];
  const child = spawn(join(ROOT, 'conformance/with-package.sh'), command, { env });
  onTestFinished(() => void child.kill());
  const log = text(child.stderr);
  for await (const line of createInterface(child.stdout)) {
    if (line.startsWith('Serving ')) return line.slice('Serving '.length);
  }
  throw new Error(`Superset did not start:\n${await log}`);
}
