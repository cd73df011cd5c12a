import { deltaRootOf } from '../../catalog/delta-tables.ts';
import type { TableColumn } from '../../catalog/entries.ts';
import { effectiveBinding } from '../../catalog/schema-binding.ts';
import type { ResolvedRelation } from '../../catalog/usage.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { declaredSchema } from '../../plan/file-set.ts';
import { fieldsOf } from '../statement/action.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { tableNamed } from '../statement/syntax-tree.ts';

/** The columns of any relation, with their comments and defaults. */
export async function declaredColumns(
  relation: ResolvedRelation,
  context: StatementContext,
): Promise<readonly TableColumn[]> {
  const { entry } = relation;
  if (entry.kind === 'table' && deltaRootOf(entry) === undefined) return entry.columns;
  if (entry.kind === 'memory') return entry.schema;
  if (entry.kind !== 'view') return declaredSchema(await context.openFiles(entry));
  const stored = entry.columns.map(({ name, type, comment }) => ({ name, type, comment }));
  if (!['evolution', 'typeEvolution'].includes(effectiveBinding(entry, context.env))) return stored;
  try {
    const evolved = fieldsOf(await context.analyzeQuery(tableNamed(relation.name), { ignoreCaches: true }));
    return evolved.map((field) => ({ ...field, comment: stored.find(({ name }) => name === field.name)?.comment }));
  } catch (thrown) {
    // A view that no longer works can still be described, which helps to mend it.
    if (thrown instanceof SqlError) return stored;
    throw thrown;
  }
}
