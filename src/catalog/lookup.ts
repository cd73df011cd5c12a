import type { Batch } from '../columns/column.ts';
import type { SchemaBinding } from '../parser/ast/index.ts';
import type { UdfDefinition } from '../plan/expression.ts';
import type { FileSet, TableStatistics } from '../plan/file-set.ts';
import type { VirtualRows } from '../plan/logical-plan.ts';
import type { RowCopy } from '../plan/row-copy.ts';
import type { DataType, Field } from '../types/data-type.ts';
import type { Dialect } from '../types/dialect.ts';
import type { Environment } from '../types/environment.ts';
import type { Value } from '../types/value.ts';

/**
 * What names mean, for one statement. Names arrive as written, with any qualifiers; the lookup applies the current
 * database, case sensitivity, and the precedence of temporary objects. `undefined` means that there is no such object.
 */
export interface CatalogLookup {
  /** Also finds files by ``format.`path` ``. The options are those of `WITH (…)` after the name. */
  findRelation(name: readonly string[], options?: Readonly<Record<string, string>>): CatalogRelation | undefined;
  /** The relations that might have been meant by a name that `findRelation` missed, without their qualifiers. */
  relationsBeside(name: readonly string[]): string[];
  /** A temporary function or a UDF. These hide built-in functions, so ask before looking at those. */
  findTemporaryFunction(name: readonly string[]): CatalogFunction | undefined;
  /** A function in a database. Ask when there is no built-in function of that name. */
  findFunction(name: readonly string[]): CatalogFunction | undefined;
  /** Takes the whole name and nothing after it: `v`, `session.v`, `system.session.v` or, in a script, `label.v`. */
  findVariable(name: readonly string[]): Variable | undefined;
}

export type CatalogRelation = FileRelation | MemoryRelation | ViewRelation;

interface NamedRelation {
  /** What qualifies its columns: `['spark_catalog', 'db', 't']`, `['global_temp', 'v']` or `['v']`. Empty for a path. */
  readonly name: readonly string[];
}

/** String columns in `files.schema` may carry CHAR and VARCHAR bounds. */
export interface FileRelation extends NamedRelation {
  readonly kind: 'files';
  readonly files: FileSet;
}

/** A cached table or view, or data that a program registered. */
export interface MemoryRelation extends NamedRelation {
  readonly kind: 'memory';
  readonly schema: readonly Field[];
  readonly batches: readonly Batch[];
  readonly statistics: TableStatistics;
  /** Stands in for the batches of a cached relation. */
  readonly copy?: RowCopy;
  /** Present for a virtual table, which has no batches yet. */
  readonly fill?: VirtualRows;
  /** Present for a table whose rows are on a cluster. */
  readonly clusterName?: readonly string[];
}

export interface ViewRelation extends NamedRelation {
  readonly kind: 'view';
  readonly temporary: boolean;
  readonly body: StoredSql;
  /** As they were when the view was defined. With the binding `evolution`, the body's own columns replace them. */
  readonly columns: readonly ViewColumn[];
  /** What happens when a column's type has changed: an up-cast, a cast, or (the evolutions) the new type. */
  readonly schemaBinding: SchemaBinding;
}

export interface ViewColumn extends Field {
  /** The body's name for the column. Where several have one name, they match in order. */
  readonly sourceName: string;
}

/** SQL text with all that it must be parsed and analyzed under, in place of the statement's own. */
export interface StoredSql {
  readonly text: string;
  readonly dialect: Dialect;
  readonly env: Environment;
  /** Sees the database, and only those temporary objects, that the text saw when it was stored. */
  readonly catalog: CatalogLookup;
}

export type CatalogFunction = SqlFunction | { readonly kind: 'udf'; readonly definition: UdfDefinition };

export interface SqlFunction {
  readonly kind: 'sql';
  /** `['spark_catalog', 'db', 'f']`, or `['f']` when temporary. The last part qualifies the parameters in the body. */
  readonly name: readonly string[];
  readonly parameters: readonly FunctionParameter[];
  readonly returns: FunctionResult;
  readonly body: StoredSql;
  /** Whether the text is a query or an expression. */
  readonly bodyKind: 'query' | 'expression';
}

export interface FunctionParameter extends Field {
  /** An expression, read under the body's settings. */
  readonly defaultText?: string;
}

export type FunctionResult =
  { readonly kind: 'scalar'; readonly type: DataType } | { readonly kind: 'table'; readonly columns: readonly Field[] };

export interface Variable {
  /** `['system', 'session', 'v']`, or `[label, 'v']` in a script. */
  readonly name: readonly string[];
  readonly type: DataType;
  readonly value: Value;
}
