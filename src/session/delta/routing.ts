import { DELTA, deltaRootOf } from '../../catalog/delta-tables.ts';
import { findFormat } from '../../catalog/providers.ts';
import type { ResolvedRelation } from '../../catalog/usage.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { Preparer } from '../statement/action.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { defaultProvider } from '../tables/table-definition.ts';

// Chooses the statements that go to Delta's own commands, which are loaded on first use.

export type DeltaCommands = typeof import('./index.ts');

/** A Delta table that a statement names: in the catalog, in a served folder, through a view of it, or by its path. */
export interface DeltaTable extends ResolvedRelation {
  readonly root: string;
}

type CommandChoice<S> = (commands: DeltaCommands) => Preparer<S>;

export function loadDeltaCommands(): Promise<DeltaCommands> {
  return import('./index.ts');
}

export async function findDeltaTable(name: ast.ObjectName, context: StatementContext): Promise<DeltaTable | undefined> {
  const parts = await context.partsOf(name);
  const relation = await context.lookUp((lookup) => lookup.resolve(parts) ?? lookup.resolvePath(parts));
  const root = relation && deltaRootOf(relation.entry);
  if (relation === undefined || root === undefined) return undefined;
  return { ...relation, root, name: relation.scope === 'path' ? [DELTA, root] : relation.name };
}

export function deltaOnly<S>(choose: CommandChoice<S>): Preparer<S> {
  return async (statement, context) => choose(await loadDeltaCommands())(statement, context);
}

/** For a statement that other tables take too. */
export function deltaOr<S extends { name: ast.ObjectName }>(
  choose: CommandChoice<S>,
  otherwise: Preparer<S>,
): Preparer<S> {
  return async (statement, context) => {
    const table = await findDeltaTable(statement.name, context);
    return (table === undefined ? otherwise : deltaOnly(choose))(statement, context);
  };
}

export function isDeltaProvider(provider: string | undefined, { env }: StatementContext): boolean {
  return findFormat(provider ?? defaultProvider(env)) === DELTA;
}
