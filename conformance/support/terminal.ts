import { spawn } from 'node:child_process';
import { stripVTControlCharacters } from 'node:util';
import { expect, onTestFinished } from 'vitest';

export interface Terminal {
  /** Presses the keys, and waits until the text has appeared since. */
  type(keys: string, awaited: string, timeout?: number): Promise<void>;
}

const PATIENCE_MS = 60_000;

/** Runs a shell command in a pseudo-terminal, through util-linux's `script`. */
export function openTerminal(command: string, env: NodeJS.ProcessEnv = {}): Terminal {
  const child = spawn('script', ['--quiet', '--command', `stty cols 160 rows 50; exec ${command}`, '/dev/null'], {
    env: { ...process.env, TERM: 'xterm', ...env },
  });
  onTestFinished(() => void child.kill());
  let screen = '';
  child.stdout.setEncoding('utf8').on('data', (text: string) => {
    screen += text;
  });
  return {
    async type(keys, awaited, timeout = PATIENCE_MS) {
      screen = '';
      child.stdin.write(keys);
      await expect.poll(() => stripVTControlCharacters(screen), { timeout }).toContain(awaited);
    },
  };
}
