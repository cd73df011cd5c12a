import { type ChildProcessWithoutNullStreams, type SpawnOptionsWithoutStdio, spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { ROOT, scratchFolder } from './built.ts';

export const CLI = [process.execPath, join(ROOT, 'dist/cli.js')];

export interface Finished {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export interface RunOptions extends SpawnOptionsWithoutStdio {
  readonly input?: string;
}

export function run([command, ...args]: readonly string[], options: RunOptions = {}): Promise<Finished> {
  const child = spawn(command, args, options);
  child.stdin.on('error', () => {}).end(options.input);
  onTestFinished(() => void child.kill());
  return outputOf(child);
}

/** Gives the output of a command that must succeed. */
export async function succeed(command: readonly string[], options?: RunOptions): Promise<string> {
  const { status, stdout, stderr } = await run(command, options);
  if (status !== 0) throw new Error(`${command.join(' ')} exited with ${status}:\n${stdout}${stderr}`);
  return stdout;
}

export interface ServerProcess {
  readonly pid: number;
  readonly port: number;
  readonly consoleUrl: string;
  stop(signal?: NodeJS.Signals): Promise<Finished>;
}

/** Starts a command that serves, on free ports and with a scratch warehouse. It is stopped after the running test. */
export async function serve([command, ...args]: readonly string[], options: RunOptions = {}): Promise<ServerProcess> {
  const flags = { FIRESTEEL_PORT: '0', FIRESTEEL_UI_PORT: '0', FIRESTEEL_WAREHOUSE: scratchFolder() };
  // Its own process group, so that a signal also reaches a server that npm has started.
  const child = spawn(command, args, { ...options, env: { ...process.env, ...flags, ...options.env }, detached: true });
  const finished = outputOf(child);
  function stop(signal: NodeJS.Signals = 'SIGTERM'): Promise<Finished> {
    if (child.pid !== undefined && child.exitCode === null && child.signalCode === null)
      process.kill(-child.pid, signal);
    return finished;
  }
  onTestFinished(async () => void (await stop()));
  return new Promise((resolve, reject) => {
    child.stdout.on('data', (text: string) => {
      const [, port, consoleUrl] = /psql .*-p (\d+).*(https?:\S+)/s.exec(text) ?? [];
      if (port !== undefined) resolve({ pid: Number(child.pid), port: Number(port), consoleUrl, stop });
    });
    finished.then(({ stderr }) => reject(new Error(`The server did not start:\n${stderr}`)), reject);
  });
}

async function outputOf(child: ChildProcessWithoutNullStreams): Promise<Finished> {
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text;
    });
  }
  const [status] = await once(child, 'close');
  return { status, ...output };
}
