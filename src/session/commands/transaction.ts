import type * as ast from '../../parser/ast/index.ts';
import { type Action, effect } from '../statement/action.ts';

const TAGS: Record<ast.Transaction['action'], string> = {
  begin: 'BEGIN',
  start: 'START TRANSACTION',
  commit: 'COMMIT',
  rollback: 'ROLLBACK',
  savepoint: 'SAVEPOINT',
  release: 'RELEASE',
  rollbackTo: 'ROLLBACK TO',
};

/** Drivers send these unasked. Each statement commits by itself, so they have nothing to do. */
export function transaction({ action }: ast.Transaction): Action {
  return effect(TAGS[action], () => {});
}
