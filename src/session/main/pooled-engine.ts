import { newSessionState } from '../../catalog/session-state.ts';
import { TIME_ZONE_SETTING } from '../../catalog/stored-text.ts';
import type { UdfDefinition } from '../../plan/expression.ts';
import { localStorage } from '../../sources/local-storage.ts';
import type { DataType } from '../../types/data-type.ts';
import { machineTimeZone } from '../../types/datetime/zones/zone-ids.ts';
import type { Settings } from '../../types/environment.ts';
import type { Engine, EngineOptions, Session, SessionClient } from '../session-api.ts';
import { WAREHOUSE_SETTING } from '../settings/registry.ts';
import { databaseOnPath, SEARCH_PATH_SETTING } from '../settings/search-path.ts';
import { checkStartupSettings } from '../settings/validation.ts';
import { CatalogStore } from './catalog-store.ts';
import { PooledSession } from './pooled-session.ts';
import { WorkerPool } from './worker-pool.ts';

export class PooledEngine implements Engine {
  private readonly pool: WorkerPool;
  private readonly settings: Settings;
  private lastSessionId = 0;

  private constructor(pool: WorkerPool, settings: Settings) {
    this.pool = pool;
    this.settings = settings;
  }

  static async start(options: EngineOptions, workerEntry: URL): Promise<PooledEngine> {
    const given = checkStartupSettings(options.settings);
    const pool = new WorkerPool(options, await CatalogStore.open(options, localStorage), workerEntry);
    const timeZone = given[TIME_ZONE_SETTING] ?? machineTimeZone();
    return new PooledEngine(pool, { ...given, [TIME_ZONE_SETTING]: timeZone, [WAREHOUSE_SETTING]: options.warehouse });
  }

  openSession(user: string, settings: Settings, client?: SessionClient): Session {
    return this.open(user, checkStartupSettings(settings), client);
  }

  registerUdf(definition: UdfDefinition): void {
    this.pool.store.apply([{ collection: 'udfs', key: definition.name.toLowerCase(), entry: definition }]);
  }

  async parseType(text: string): Promise<DataType> {
    const session = this.open('', {});
    try {
      return (await session.ask({ kind: 'parseType', text }, 'type')).type;
    } finally {
      session.close();
    }
  }

  close(): Promise<void> {
    return this.pool.close();
  }

  private open(user: string, settings: Settings, client?: SessionClient): PooledSession {
    const state = newSessionState(user, { ...this.settings, ...settings }, client?.databaseName);
    const database = databaseOnPath(state.settings[SEARCH_PATH_SETTING], this.pool.store.catalog);
    return new PooledSession(++this.lastSessionId, { ...state, database }, this.pool, client);
  }
}
