import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createFiresteel } from '../../api/firesteel.ts';
import { withoutSecrets } from '../../session/settings/operator-settings.ts';
import { quoteIdentifier } from '../../types/type-names.ts';
import { WireClient } from '../../wire/client.ts';
import type { EngineFlags } from '../flags.ts';
import { launchEngine } from '../launch.ts';
import { settingsFrom } from '../settings.ts';
import { parseServerUrl } from './server-url.ts';

/** The server under test. */
export interface Target {
  connect(): Promise<WireClient>;
  /** Drops what a file has left behind. */
  clean(): Promise<void>;
  close(): Promise<void>;
}

const STARTUP = { user: 'spark', database: 'spark', 'firesteel.output': 'spark' };

/** For each kind of shared object: the statement that lists them, and the one that drops a listed row. */
const SHARED_OBJECTS: Record<string, (row: string[]) => string> = {
  'SHOW VIEWS IN global_temp': ([, name]) => `DROP VIEW global_temp.${quoteIdentifier(name)}`,
  'SHOW VIEWS': ([, name]) => `DROP VIEW ${quoteIdentifier(name)}`,
  'SHOW TABLES': ([, name]) => `DROP TABLE ${quoteIdentifier(name)}`,
  'SHOW USER FUNCTIONS': ([name]) => `DROP FUNCTION ${name}`,
  'SHOW DATABASES': ([name]) => `DROP DATABASE ${quoteIdentifier(name)} CASCADE`,
};

/** Nothing is cleaned on a server that is not ours: a new table there may be someone else's. */
export function remoteTarget(text: string, flags: EngineFlags): Target {
  const { address, credentials, parameters } = parseServerUrl(text);
  const startup = { ...STARTUP, ...parameters, ...settingsFrom(flags) };
  const connect = (): Promise<WireClient> => WireClient.connect(address, startup, credentials);
  return { connect, clean: async () => {}, close: async () => {} };
}

/** A server in this process, in UTC and with a scratch warehouse. */
export async function ownTarget(data: string | undefined, flags: EngineFlags): Promise<Target> {
  const scratch = mkdtempSync(join(tmpdir(), 'firesteel-test-'));
  process.once('exit', () => rmSync(scratch, { recursive: true, force: true }));
  const empty = join(scratch, 'data');
  mkdirSync(empty);
  const engine = await launchEngine([data ?? empty], { ...flags, warehouse: join(scratch, 'warehouse') });
  const firesteel = createFiresteel(engine);
  const address = await firesteel.listen({ port: 0 });
  const parameters = { ...STARTUP, 'spark.sql.session.timeZone': 'UTC', ...withoutSecrets(settingsFrom(flags)) };
  const connect = (): Promise<WireClient> => WireClient.connect(address, parameters);
  const janitor = await connect();
  const initial = new Set(await dropStatements(janitor));
  return {
    connect,
    async clean() {
      for (const drop of await dropStatements(janitor)) {
        // A view is listed among the tables too, so some of these find nothing to drop.
        if (!initial.has(drop)) await janitor.query(drop).catch(() => {});
      }
    },
    close: () => firesteel.close(),
  };
}

async function dropStatements(client: WireClient): Promise<string[]> {
  const statements: string[] = [];
  for (const [listing, drop] of Object.entries(SHARED_OBJECTS)) {
    const { rows } = await client.query(listing).catch(() => ({ rows: [] }));
    statements.push(...rows.map((row) => drop(row.map(String))));
  }
  return statements;
}
