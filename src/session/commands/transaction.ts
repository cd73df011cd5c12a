import type * as ast from '../../parser/ast/index.ts';
import { type Action, effect } from '../statement/action.ts';

const TAGS = { begin: 'BEGIN', start: 'START TRANSACTION', commit: 'COMMIT', rollback: 'ROLLBACK' };

/** Drivers send these unasked. Each statement commits by itself, so only the connection follows them. */
export function transaction({ action, savepoint = '' }: ast.Transaction): Action {
  if (action === 'savepoint' || action === 'release' || action === 'rollbackTo') {
    return { kind: 'directive', directive: { kind: action, name: savepoint } };
  }
  return effect(TAGS[action], () => {});
}
