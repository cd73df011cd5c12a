import type * as ast from '../../parser/ast/index.ts';
import { type Action, effect } from '../statement/action.ts';
import type { StatementContext } from '../statement/statement-context.ts';

const TAGS = { begin: 'BEGIN', start: 'START TRANSACTION', commit: 'COMMIT', rollback: 'ROLLBACK' };

/** Drivers send these unasked. Each statement commits by itself, so they end nothing but SET LOCAL. */
export function transaction({ action, savepoint = '' }: ast.Transaction, { execution }: StatementContext): Action {
  if (action === 'savepoint' || action === 'release' || action === 'rollbackTo') {
    return { kind: 'directive', directive: { kind: action, name: savepoint } };
  }
  return effect(TAGS[action], () => {
    if (action === 'commit' || action === 'rollback') execution.endLocalSettings();
  });
}
