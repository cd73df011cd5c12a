import type { Identity } from '../../access/identity.ts';
import { newClusterLink } from '../../catalog/cluster-link.ts';
import { newSessionState } from '../../catalog/session-state.ts';
import { TIME_ZONE_SETTING } from '../../catalog/stored-text.ts';
import { notImplemented } from '../../errors/sql-error.ts';
import type { UdfDefinition } from '../../plan/expression.ts';
import { routedStorage } from '../../sources/routed-storage.ts';
import type { DataType } from '../../types/data-type.ts';
import { machineTimeZone } from '../../types/datetime/zones/zone-ids.ts';
import type { Settings } from '../../types/environment.ts';
import type { EngineStatus } from '../activity/engine-status.ts';
import { QueryRegistry } from '../activity/query-registry.ts';
import type { CacheListing } from '../cache/list-caches.ts';
import type { Reply, Task } from '../messages.ts';
import type { Engine, EngineOptions, Session, SessionClient } from '../session-api.ts';
import { checkNotOperators, withoutSecrets } from '../settings/operator-settings.ts';
import { WAREHOUSE_SETTING } from '../settings/registry.ts';
import { databaseOnPath, SEARCH_PATH_SETTING } from '../settings/search-path.ts';
import { checkStartupSettings } from '../settings/validation.ts';
import { CatalogStore } from './catalog-store.ts';
import { confinementOf } from './confinement.ts';
import { PooledSession } from './pooled-session.ts';
import { checkS3Access } from './s3-check.ts';
import { WorkerPool } from './worker-pool.ts';

export class PooledEngine implements Engine {
  readonly options: EngineOptions;
  private readonly pool: WorkerPool;
  private readonly settings: Settings;
  private readonly hiddenFiles = new Set<string>();
  private lastSessionId = 0;

  private constructor(options: EngineOptions, pool: WorkerPool, settings: Settings) {
    this.options = options;
    this.pool = pool;
    this.settings = settings;
  }

  static async start(options: EngineOptions, workerEntry: URL): Promise<PooledEngine> {
    const given = checkStartupSettings(options.settings);
    const storage = routedStorage(options.settings);
    await checkS3Access(options, storage);
    const pool = new WorkerPool(options, await CatalogStore.open(options, storage), workerEntry);
    const timeZone = given[TIME_ZONE_SETTING] ?? machineTimeZone();
    return new PooledEngine(options, pool, {
      ...given,
      [TIME_ZONE_SETTING]: timeZone,
      [WAREHOUSE_SETTING]: options.warehouse,
    });
  }

  openSession(identity: Identity, settings: Settings, client?: SessionClient): Session {
    const given = checkStartupSettings(settings);
    for (const key of Object.keys(given)) checkNotOperators(key);
    return this.open(identity, given, client);
  }

  hideFiles(paths: readonly string[]): void {
    for (const path of paths) this.hiddenFiles.add(path);
  }

  registerUdf(definition: UdfDefinition): void {
    if (this.options.cluster) throw notImplemented('JavaScript functions on a cluster');
    this.pool.store.apply([{ collection: 'udfs', key: definition.name.toLowerCase(), entry: definition }]);
  }

  async parseType(text: string): Promise<DataType> {
    return (await this.ask({ kind: 'parseType', text }, 'type')).type;
  }

  async listCaches(): Promise<CacheListing> {
    return (await this.ask({ kind: 'listCaches' }, 'caches')).listing;
  }

  watchQueries(): QueryRegistry {
    this.pool.queries ??= new QueryRegistry(this.options.warehouse, this.pool.workers);
    return this.pool.queries;
  }

  status(): EngineStatus {
    return this.pool.status();
  }

  close(): Promise<void> {
    return this.pool.close();
  }

  /** Runs a task that belongs to no user's session. */
  private async ask<Kind extends Reply['kind']>(task: Task, kind: Kind): Promise<Extract<Reply, { kind: Kind }>> {
    const session = this.open({ user: '', role: 'reader', isConfined: false }, {});
    try {
      return await session.ask(task, kind);
    } finally {
      session.close();
    }
  }

  private open(identity: Identity, settings: Settings, client?: SessionClient): PooledSession {
    const inherited = identity.isConfined ? withoutSecrets(this.settings) : this.settings;
    const confinement = confinementOf(identity, this.options, this.hiddenFiles);
    const state = newSessionState(identity, { ...inherited, ...settings }, client?.databaseName);
    const database = databaseOnPath(state.settings[SEARCH_PATH_SETTING], this.pool.store.catalog);
    const cluster = this.options.cluster && newClusterLink();
    return new PooledSession(++this.lastSessionId, { ...state, database, confinement, cluster }, this.pool, client);
  }
}
