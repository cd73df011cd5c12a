import { setTimeout } from 'node:timers/promises';
import { type DatabaseError, serialize } from 'pg-protocol';
import { Random } from '../../conformance/differential/random.ts';
import type { Settings } from '../../src/types/environment.ts';
import { WireClient } from '../../src/wire/client.ts';

// FIRESTEEL_FUZZ_SEED picks other inputs, and FIRESTEEL_FUZZ_CASES says how many each fuzzer tries.
const SEED = Number(process.env.FIRESTEEL_FUZZ_SEED ?? 1);
export const CASES = Number(process.env.FIRESTEEL_FUZZ_CASES ?? 120);

const HANG_MS = 30_000;
export const FUZZ_TIMEOUT_MS = 2 * HANG_MS + 200 * CASES;

/** A slow statement is not a fault, as long as this stops it. */
const STATEMENT_TIMEOUT = '3000';
const FAULT = /^\[(INTERNAL_ERROR|WORKER_LOST)/;

export function seededRandom(fuzzer: string): Random {
  return new Random([...fuzzer].reduce((seed, letter) => Math.imul(seed, 31) + letter.charCodeAt(0), SEED));
}

export async function unlessHung<T>(work: Promise<T>): Promise<T> {
  const timer = new AbortController();
  const hung = setTimeout(HANG_MS, undefined, timer).then(() =>
    Promise.reject(new Error('The server does not answer.')),
  );
  return Promise.race([work, hung]).finally(() => timer.abort());
}

async function describe(client: WireClient, text: string): Promise<void> {
  client.send(serialize.parse({ text }), serialize.describe({ type: 'S' }), serialize.sync());
  const error = (await client.readUntil('readyForQuery')).find(({ name }) => name === 'error');
  if (error !== undefined) throw error;
}

/** Sends statements on one connection, and keeps those that crash, hang or break an invariant. */
export class Campaign {
  readonly faults: string[] = [];
  /** How many ran without any error. Inputs that are all refused at once would show nothing. */
  successes = 0;
  private readonly connect: () => Promise<WireClient>;
  private client: WireClient | undefined;

  constructor({ port }: { port: number }, settings: Settings) {
    const parameters = { user: 'ada', statement_timeout: STATEMENT_TIMEOUT, ...settings };
    this.connect = () => WireClient.connect({ host: '127.0.0.1', port }, parameters);
  }

  /** A driver has a statement described before it has values for the parameters. */
  async attempt(sql: string, isOnlyDescribed = false): Promise<void> {
    this.client ??= await this.connect();
    try {
      await unlessHung<unknown>(isOnlyDescribed ? describe(this.client, sql) : this.client.query(sql));
      this.successes++;
    } catch (thrown) {
      const error = thrown as DatabaseError;
      const isAnswer = error.code !== undefined;
      if (!isAnswer || FAULT.test(error.message)) this.faults.push(`${sql}\n  ${error.message}\n${error.hint ?? ''}`);
      if (!isAnswer) this.disconnect();
    }
  }

  disconnect(): void {
    this.client?.socket.destroy();
    this.client = undefined;
  }
}
