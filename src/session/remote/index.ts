// gRPC and Arrow are slow to load, so import this folder only with `import()`.
import type { Settings } from '../../types/environment.ts';
import type { Execution } from '../statement/execution.ts';
import { ClusterObjects } from './cluster-objects.ts';
import { ClusterSession } from './cluster-session.ts';

export { isSessionLost } from './cluster-session.ts';
export { followSearchPath } from './current-database.ts';
export { loadIntoCluster } from './insert-rows.ts';
export { prepareForCluster } from './route.ts';

export function clusterObjects(execution: Execution, settings: Settings): ClusterObjects {
  return new ClusterObjects(new ClusterSession(execution, settings), execution.session);
}
