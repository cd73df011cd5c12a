import type { SystemRow } from '../../../functions/postgres/catalog/system-catalog.ts';
import type { Inventory } from '../inventory.ts';
import { OWNER_OID } from '../oids.ts';
import type { SessionActivity } from '../server-state.ts';
import type { RowSources } from './row-source.ts';
import { databaseOid } from './server.ts';

const MICROS_PER_MILLISECOND = 1000;

export const ACTIVITY_ROWS: RowSources = {
  pg_stat_activity: (inventory) =>
    inventory.sessions().map((activity) => activityRow(activity, inventory.sources.session.user)),
  pg_stat_ssl: (inventory) =>
    inventory.sessions().map(({ processId, isEncrypted = false }) => ({ pid: processId, ssl: isEncrypted })),
  pg_stat_gssapi: (inventory) =>
    inventory.sessions().map(({ processId }) => ({ pid: processId, gss_authenticated: false, encrypted: false })),
  pg_stat_database: databaseRows,
};

function activityRow(activity: SessionActivity, ownUser: string): SystemRow {
  const { databaseName, user, queryStartedAt } = activity;
  return {
    datid: databaseOid(databaseName),
    datname: databaseName,
    pid: activity.processId,
    usesysid: user === ownUser ? OWNER_OID : undefined,
    usename: user,
    application_name: activity.applicationName,
    client_addr: activity.address,
    client_port: activity.port,
    backend_start: activity.startedAt * MICROS_PER_MILLISECOND,
    query_start: queryStartedAt && queryStartedAt * MICROS_PER_MILLISECOND,
    state_change: activity.stateChangedAt * MICROS_PER_MILLISECOND,
    state: activity.state,
    query: activity.query,
    backend_type: 'client backend',
  };
}

function databaseRows(inventory: Inventory): SystemRow[] {
  const names = inventory.sessions().map(({ databaseName }) => databaseName);
  return [...new Set(names)].map((datname) => ({
    datid: databaseOid(datname),
    datname,
    numbackends: names.filter((name) => name === datname).length,
  }));
}
