import { randomUUID } from 'node:crypto';
import type { ViewEntry } from '../../catalog/entries.ts';
import type { ViewColumn } from '../../catalog/lookup.ts';
import { quoteName } from '../../catalog/names.ts';
import { storeText } from '../../catalog/stored-text.ts';
import { Usage } from '../../catalog/usage.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import type { Field } from '../../types/data-type.ts';
import { fieldsOf } from '../statement/action.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import {
  checkDistinctColumns,
  checkNoParameterMarkers,
  checkNoScriptVariables,
  checkNoTemporaryObjects,
} from './stored-sql.ts';

export interface ViewDefinition
  extends Pick<ast.CreateView, 'query' | 'columns' | 'comment' | 'collation' | 'schemaBinding' | 'properties'> {
  /** In full. */
  readonly name: readonly string[];
  readonly isPersistent: boolean;
}

/** Analyzes a view's query once, to check it and to learn its columns. */
export async function defineView(definition: ViewDefinition, context: StatementContext): Promise<ViewEntry> {
  const { name, query, comment, collation, properties } = definition;
  const usage = new Usage();
  checkNoParameterMarkers(query.tree);
  const fields = fieldsOf(await context.analyzeQuery(query.tree, { usage, ignoreCaches: true }));
  checkNotRecursive(name, usage);
  checkNoScriptVariables(usage);
  const columns = viewColumns(definition, fields);
  if (definition.isPersistent) checkNoTemporaryObjects(name, usage);
  checkDistinctColumns(
    columns.map((column) => column.name),
    context.env,
  );
  // Names that the user gave stay, so only the types can evolve.
  const keepsNames = definition.schemaBinding === 'evolution' && definition.columns !== undefined;
  const schemaBinding = keepsNames ? 'typeEvolution' : definition.schemaBinding;
  const body = storeText(query.text, context.env, usage);
  return {
    kind: 'view',
    id: randomUUID(),
    body,
    columns,
    schemaBinding,
    comment,
    collation,
    properties,
    createdAt: Date.now(),
  };
}

function viewColumns({ name, columns }: ViewDefinition, fields: readonly Field[]): ViewColumn[] {
  if (columns !== undefined && columns.length !== fields.length) {
    throw new SqlError(
      `CREATE_VIEW_COLUMN_ARITY_MISMATCH.${columns.length > fields.length ? 'NOT_ENOUGH' : 'TOO_MANY'}_DATA_COLUMNS`,
      `${quoteName(name)} names ${columns.length} columns, and its query has ${fields.length}.`,
    );
  }
  return fields.map((field, index) => ({ ...field, ...columns?.[index], sourceName: field.name }));
}

function checkNotRecursive(name: readonly string[], usage: Usage): void {
  const quoted = quoteName(name);
  if ([...usage.relations.values()].some((used) => used.entry.kind === 'view' && quoteName(used.name) === quoted)) {
    throw new SqlError('RECURSIVE_VIEW', `The view ${quoted} would read itself.`);
  }
}
