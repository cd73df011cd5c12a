import { randomUUID } from 'node:crypto';
import type { ViewEntry } from '../../catalog/entries.ts';
import type { ViewColumn } from '../../catalog/lookup.ts';
import { checkDistinctColumns, quoteName } from '../../catalog/names.ts';
import { storeText } from '../../catalog/stored-text.ts';
import { Usage } from '../../catalog/usage.ts';
import { SqlError } from '../../errors/sql-error.ts';
import { findFunction } from '../../functions/registry.ts';
import type * as ast from '../../parser/ast/index.ts';
import { DEFAULT_COLLATION_SETTING } from '../../types/collations/default.ts';
import type { Field } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import { declaredFieldsOf } from '../statement/action.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import { checkNoParameterMarkers, checkNoTemporaryObjects } from './stored-sql.ts';

const CAST_FUNCTIONS = /^(boolean|(tiny|small|big)?int|float|double|decimal|date|time(stamp)?|binary|string)$/;
const WRAPPING_CLAUSES: readonly ast.Relation['kind'][] = ['sort', 'distribute', 'limit', 'offset', 'with'];
const COMPUTED_ITEMS: readonly ast.Expression['kind'][] = [
  'case',
  'and',
  'or',
  'inList',
  'inSubquery',
  'exists',
  'scalarSubquery',
  'collate',
];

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
  const env = underCollation(context.env, collation);
  checkNoParameterMarkers(query.tree);
  const fields = declaredFieldsOf(await context.analyzeQuery(query.tree, { usage, env, ignoreCaches: true }));
  checkNotRecursive(name, usage);
  const columns = viewColumns(definition, fields);
  if (definition.isPersistent) checkNoTemporaryObjects(name, usage);
  if (definition.isPersistent && definition.columns === undefined) checkColumnsNamed(query.tree);
  checkDistinctColumns(
    columns.map((column) => column.name),
    context.env,
  );
  // Names that the user gave stay, so only the types can evolve.
  const keepsNames = definition.schemaBinding === 'evolution' && definition.columns !== undefined;
  const schemaBinding = keepsNames ? 'typeEvolution' : definition.schemaBinding;
  const body = storeText(query.text, env, usage);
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

function underCollation(env: Environment, collation: string | undefined): Environment {
  return collation === undefined
    ? env
    : { ...env, settings: { ...env.settings, [DEFAULT_COLLATION_SETTING]: collation } };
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

/** A generated name may change between releases, so a view that lasts cannot rely on one. */
function checkColumnsNamed(query: ast.Relation): void {
  if (query.kind === 'setOperation') checkColumnsNamed(query.inputs[0]);
  else if (WRAPPING_CLAUSES.includes(query.kind) && 'input' in query) checkColumnsNamed(query.input);
  const unnamed = query.kind === 'select' ? query.items.find((item) => !hasOwnName(item)) : undefined;
  if (unnamed === undefined) return;
  throw new SqlError('CREATE_PERMANENT_VIEW_WITHOUT_ALIAS', 'Each computed column of a stored view needs an alias.', {
    position: unnamed.position,
  });
}

function hasOwnName(item: ast.Expression): boolean {
  if (item.kind === 'cast') return item.operand.kind === 'column';
  if (item.kind !== 'call') return !COMPUTED_ITEMS.includes(item.kind);
  const name = item.name.join('.').toLowerCase();
  if (CAST_FUNCTIONS.test(name)) return item.args[0]?.kind === 'column';
  return findFunction(name)?.kind === 'generator';
}
