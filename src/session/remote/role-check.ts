import type * as ast from '../../parser/ast/index.ts';
import { findNodes } from '../../parser/find-nodes.ts';
import { checkMayWrite } from '../statement/role-check.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import type { ClusterSession } from './cluster-session.ts';
import { LOCAL, READING } from './statement-kinds.ts';

/** With these, a query can run any static method on the cluster. */
const CALLS_JAVA = /^(reflect|try_reflect|java_method)$/i;

/** The cluster cannot be stopped at the moment that it writes, so a reader's statement is judged before it is sent. */
export async function checkMaySend(
  statement: ast.Statement,
  cluster: ClusterSession,
  context: StatementContext,
): Promise<void> {
  if (context.session.role !== 'reader') return;
  const mayCallJava = findNodes(statement, 'call').some(
    ({ name, dynamicName }) => dynamicName !== undefined || CALLS_JAVA.test(name.at(-1) ?? ''),
  );
  if (mayCallJava || !(await staysInSession(statement, cluster))) checkMayWrite(context.session);
}

async function staysInSession(statement: ast.Statement, cluster: ClusterSession): Promise<boolean> {
  switch (statement.kind) {
    case 'use':
    case 'declareVariable':
    case 'setVariable':
    case 'dropVariable':
      return true;
    case 'explain':
      return staysInSession(statement.statement, cluster);
    case 'createView':
      return statement.scope === 'temporary';
    case 'createFunction':
    case 'dropFunction':
      return statement.temporary;
    case 'dropView':
    case 'alterViewQuery':
      return isTemporaryView(statement.name, cluster);
    default:
      return READING.has(statement.kind) || LOCAL.has(statement.kind);
  }
}

async function isTemporaryView(name: ast.ObjectName, cluster: ClusterSession): Promise<boolean> {
  if (name.kind !== 'name' || name.parts.length !== 1) return false;
  const isCaseSensitive = cluster.link.settings['spark.sql.caseSensitive']?.toLowerCase() === 'true';
  const wanted = isCaseSensitive ? name.parts[0] : name.parts[0].toLowerCase();
  const views = await cluster.rows('SHOW VIEWS IN global_temp');
  return views.some(([schema, view]) => !schema && view === wanted);
}
