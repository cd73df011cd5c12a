import { GLOBAL_DATABASE, uncache } from '../../catalog/catalog.ts';
import type { TemporaryView } from '../../catalog/entries.ts';
import { foldName, quoteName } from '../../catalog/names.ts';
import { withEntry } from '../../catalog/session-state.ts';
import type { ResolvedRelation } from '../../catalog/usage.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { StatementContext } from '../statement/statement-context.ts';

/** Where a temporary or global view is kept. */
export type ViewPlace = Omit<ResolvedRelation, 'entry'>;

export async function temporaryViewPlace(
  name: ast.ObjectName,
  scope: 'temporary' | 'global',
  context: StatementContext,
): Promise<ViewPlace> {
  const parts = await context.partsOf(name);
  if (parts.length > 1) {
    const errorClass = parts.length === 2 ? 'TEMP_VIEW_NAME_TOO_MANY_NAME_PARTS' : 'IDENTIFIER_TOO_MANY_NAME_PARTS';
    throw new SqlError(errorClass, `A temporary view is in no database, so it cannot be named ${quoteName(parts)}.`);
  }
  const key = foldName(parts[0], context.env);
  return { scope, key, name: scope === 'global' ? [GLOBAL_DATABASE, key] : [key] };
}

/** Sets a view or, without one, removes it. */
export async function storeTemporaryView(
  { scope, key, name }: ViewPlace,
  view: TemporaryView | undefined,
  mayReplace: boolean,
  { execution }: StatementContext,
): Promise<void> {
  const checkFree = (existing: TemporaryView | undefined): void => {
    if (existing === undefined || mayReplace) return;
    throw new SqlError('TEMP_TABLE_OR_VIEW_ALREADY_EXISTS', `A temporary view named ${quoteName(name)} exists.`, {
      hint: 'Write CREATE OR REPLACE to replace it.',
    });
  };
  if (scope === 'temporary') {
    checkFree(execution.session.views.get(key));
    execution.updateSession({ views: withEntry(execution.session.views, key, view) });
    return;
  }
  await execution.commit((catalog) => {
    const existing = catalog.globalViews.get(key);
    checkFree(existing);
    return { changes: [{ collection: 'globalViews', key, entry: view }, ...uncache(catalog, existing?.id)] };
  });
}
