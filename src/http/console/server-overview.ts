import manifest from '../../../package.json' with { type: 'json' };
import { type Identity, oversees } from '../../access/identity.ts';
import { maskSecrets } from '../../access/secrets.ts';
import type { Site } from '../site.ts';
import type { ServerOverview, StorageOverview } from './contract.ts';

const LISTED_FILES = 200;
const SHOWN_SQL_LENGTH = 2000;

type Facts = ServerOverview['environment'];

export async function serverOverview(site: Site, viewer: Identity): Promise<ServerOverview> {
  const status = site.engine.status();
  const sessions = status.sessions
    .filter(({ user }) => oversees(viewer, user))
    .map((session) => ({ ...session, query: maskSecrets(session.query.slice(0, SHOWN_SQL_LENGTH)) }));
  return {
    ...status,
    sessions,
    startedAt: performance.timeOrigin,
    environment: [...(await generalFacts(site)), ...(viewer.role === 'admin' ? adminFacts(site) : [])],
  };
}

export async function storageOverview({ engine }: Site, viewer: Identity): Promise<StorageOverview> {
  const { tables, files } = await engine.listCaches();
  return {
    memoryLimitBytes: engine.options.memoryBytes,
    memoryInUseBytes: engine.status().memoryInUseBytes,
    cachedBytes: [...tables, ...files].reduce((sum, { memoryBytes }) => sum + memoryBytes, 0),
    residentBytes: process.memoryUsage.rss(),
    caches: viewer.role === 'admin' ? { tables, files: files.slice(0, LISTED_FILES) } : undefined,
  };
}

async function generalFacts({ engine, gate }: Site): Promise<Facts> {
  return [
    ['Firesteel', manifest.version],
    ['Node.js', `${process.versions.node} on ${process.platform} ${process.arch}`],
    ['Threads', String(engine.options.threads)],
    ['Login', (await gate.users.requiresLogin()) ? 'required' : 'none'],
    ['TLS', gate.tls === undefined ? 'off' : 'on'],
  ];
}

/** Of the process's variables, only Firesteel's own. */
function adminFacts({ engine, host }: Site): Facts {
  const { folders, warehouse, writableFolders, cluster } = engine.options;
  const variables = Object.entries(process.env).filter(([name]) => name.startsWith('FIRESTEEL_'));
  return [
    ['Listening on', host],
    ['Served folders', folders.map((folder) => maskSecrets(folder)).join('\n') || 'none'],
    ['Spark cluster', cluster?.target ?? 'none'],
    ['Warehouse', warehouse],
    ['Other writable folders', writableFolders.map((folder) => maskSecrets(folder)).join('\n') || 'none'],
    ...variables
      .sort()
      .map(
        ([name, value = '']) =>
          [name, name === 'FIRESTEEL_REMOTE' ? `sc://${cluster?.target}` : maskSecrets(value, name)] as const,
      ),
  ];
}
