import { newClusterLink } from '../../catalog/cluster-link.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { ResultFormat } from '../../results/result-format.ts';
import type { Execution } from '../statement/execution.ts';

/** Hands a directive to the connection, and waits until that has carried it out. */
export async function direct(directive: ast.Directive, format: ResultFormat, execution: Execution): Promise<void> {
  if (format.kind !== 'wire') throw needsConnection();
  await execution.ask({ kind: 'directive', directive });
  if (directive.kind !== 'discard') return;
  if (directive.target === 'TEMP') {
    const { cluster } = execution.session;
    execution.updateSession({ views: new Map(), cluster: cluster && newClusterLink(cluster.choice) });
  }
  if (directive.target === 'ALL') execution.resetSession();
}

export function needsConnection(): SqlError {
  return new SqlError('INVALID_STATEMENT', 'Only a client of the Postgres protocol can send this statement.');
}
