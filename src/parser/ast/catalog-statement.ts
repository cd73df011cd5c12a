import type { DataType, Field } from '../../types/data-type.ts';
import type { Expression } from './expression.ts';
import type { Node, ObjectName, Properties, Sourced } from './node.ts';
import type { Relation } from './relation.ts';
import type { ColumnDefinition } from './table-statement.ts';

export type CatalogStatement =
  | CreateDatabase
  | AlterDatabase
  | DropDatabase
  | CreateView
  | CreateSourceView
  | AlterViewQuery
  | AlterViewSchema
  | DropView
  | CreateFunction
  | DropFunction;

/** DATABASE, SCHEMA and NAMESPACE are synonyms throughout. */
export interface CreateDatabase extends Node {
  readonly kind: 'createDatabase';
  readonly name: ObjectName;
  readonly ifNotExists: boolean;
  readonly comment?: string;
  readonly location?: string;
  readonly collation?: string;
  readonly properties: Properties;
}

export interface AlterDatabase extends Node {
  readonly kind: 'alterDatabase';
  readonly name: ObjectName;
  readonly action:
    | { readonly kind: 'setProperties'; readonly properties: Properties }
    | { readonly kind: 'unsetProperties'; readonly keys: readonly string[] }
    | { readonly kind: 'setLocation'; readonly location: string }
    | { readonly kind: 'setCollation'; readonly collation: string }
    | { readonly kind: 'setComment'; readonly comment: string | null };
}

export interface DropDatabase extends Node {
  readonly kind: 'dropDatabase';
  readonly name: ObjectName;
  readonly ifExists: boolean;
  readonly cascade: boolean;
}

export type ViewScope = 'persistent' | 'temporary' | 'global';
export type SchemaBinding = 'binding' | 'compensation' | 'typeEvolution' | 'evolution';

export interface CreateView extends Node {
  readonly kind: 'createView';
  readonly name: ObjectName;
  readonly scope: ViewScope;
  readonly replace: boolean;
  readonly ifNotExists: boolean;
  readonly columns?: readonly { readonly name: string; readonly comment?: string }[];
  readonly comment?: string;
  readonly collation?: string;
  readonly schemaBinding?: SchemaBinding;
  readonly properties: Properties;
  readonly query: Sourced<Relation>;
}

/** `CREATE TEMPORARY VIEW v (columns) USING provider OPTIONS (…)`, and the same with TABLE. */
export interface CreateSourceView extends Node {
  readonly kind: 'createSourceView';
  readonly name: ObjectName;
  readonly scope: 'temporary' | 'global';
  readonly replace: boolean;
  readonly schema?: readonly Field[];
  readonly provider: string;
  readonly options: Properties;
}

export interface AlterViewQuery extends Node {
  readonly kind: 'alterViewQuery';
  readonly name: ObjectName;
  readonly query: Sourced<Relation>;
}

export interface AlterViewSchema extends Node {
  readonly kind: 'alterViewSchema';
  readonly name: ObjectName;
  readonly schemaBinding: SchemaBinding;
}

export interface DropView extends Node {
  readonly kind: 'dropView';
  readonly name: ObjectName;
  readonly ifExists: boolean;
}

export type CreateFunction = CreateSqlFunction | CreateJavaScriptFunction;

interface FunctionDeclaration extends Node {
  readonly kind: 'createFunction';
  readonly name: ObjectName;
  readonly temporary: boolean;
  readonly replace: boolean;
  readonly ifNotExists: boolean;
  readonly parameters: readonly ColumnDefinition[];
  /** Absent without RETURNS. A table's columns are absent when they are left to be inferred. */
  readonly returns?:
    | { readonly kind: 'scalar'; readonly type: DataType }
    | { readonly kind: 'table'; readonly columns?: readonly Field[] };
  readonly comment?: string;
  readonly deterministic?: boolean;
}

export type NullInput = 'called' | 'returnsNull';

export interface CreateJavaScriptFunction extends FunctionDeclaration {
  readonly onNullInput?: NullInput;
  /** The statements of the function's body. */
  readonly source: string;
}

export interface CreateSqlFunction extends FunctionDeclaration {
  readonly dataAccess?: 'containsSql' | 'readsSqlData';
  readonly body:
    | (Sourced<Expression> & { readonly kind: 'expression' })
    | (Sourced<Relation> & { readonly kind: 'query' });
}

export interface DropFunction extends Node {
  readonly kind: 'dropFunction';
  readonly name: ObjectName;
  readonly temporary: boolean;
  readonly ifExists: boolean;
}
