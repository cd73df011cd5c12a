import { readFileSync, readlinkSync } from 'node:fs';
import { hostname } from 'node:os';

export interface ProcessIdentity {
  readonly host: string;
  readonly pid: number;
  /** Processes with the same one can see each other's ids. On Linux, it differs between boots and containers. */
  readonly system: string;
  /** On Linux, tells the process from a later one with the same id. */
  readonly startedAt?: string;
}

/** In /proc/PID/stat, counted from the field after the program's name. */
const STATE_FIELD = 0;
const START_FIELD = 19;

export function thisProcess(): ProcessIdentity {
  const boot = fromSystem(() => readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').trim());
  const namespace = fromSystem(() => readlinkSync('/proc/self/ns/pid'));
  const system = [hostname(), boot, namespace].join(' ').trim();
  return { host: hostname(), pid: process.pid, system, startedAt: statusFields(process.pid)?.[START_FIELD] };
}

/** `undefined` where that cannot be told from here. */
export function isRunning({ pid, system, startedAt }: ProcessIdentity): boolean | undefined {
  if (system !== thisProcess().system) return undefined;
  if (!exists(pid)) return false;
  const fields = statusFields(pid);
  if (fields === undefined) return undefined;
  const isZombie = fields[STATE_FIELD] === 'Z';
  return !isZombie && fields[START_FIELD] === startedAt;
}

function exists(pid: number): boolean {
  try {
    // Signal 0 is never delivered.
    return process.kill(pid, 0);
  } catch (thrown) {
    return (thrown as NodeJS.ErrnoException).code !== 'ESRCH';
  }
}

function statusFields(pid: number): string[] | undefined {
  const line = fromSystem(() => readFileSync(`/proc/${pid}/stat`, 'utf8'));
  return line?.slice(line.lastIndexOf(')') + 2).split(' ');
}

function fromSystem(read: () => string): string | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}
