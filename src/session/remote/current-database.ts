import { DEFAULT_DATABASE } from '../../catalog/catalog.ts';
import { databaseOnPath, SEARCH_PATH_SETTING } from '../settings/search-path.ts';
import type { Execution } from '../statement/execution.ts';
import { listDatabases } from './cluster-objects.ts';
import { ClusterSession } from './cluster-session.ts';

/** Setting the search path chooses among the local databases, so the choice is made again among the cluster's. */
export async function followSearchPath(execution: Execution): Promise<void> {
  const { settings, database: current, cluster: link } = execution.session;
  const path = settings[SEARCH_PATH_SETTING];
  if (link === undefined || (link.choice.path === path && link.choice.database === current)) return;
  execution.updateSession({ database: link.database });
  const cluster = new ClusterSession(execution);
  const database =
    path === undefined ? DEFAULT_DATABASE : databaseOnPath(path, { databases: new Set(await listDatabases(cluster)) });
  execution.updateSession({ database });
  cluster.updateLink({ choice: { path, database } });
}

/** After a statement that may have chosen another database on the cluster. */
export async function readCurrentDatabase(cluster: ClusterSession, execution: Execution): Promise<void> {
  const [[name]] = await cluster.rows('SELECT current_schema()');
  const database = String(name);
  const { [SEARCH_PATH_SETTING]: _outdated, ...settings } = execution.session.settings;
  execution.updateSession({ database, settings });
  cluster.updateLink({ database, choice: { database } });
}
