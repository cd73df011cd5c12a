import { totalRows } from '../columns/concat.ts';
import { notImplemented } from '../errors/sql-error.ts';
import type { Properties } from '../parser/ast/index.ts';
import { type Environment, statementTime } from '../types/environment.ts';
import { type Catalog, DEFAULT_DATABASE, GLOBAL_DATABASE, keyOf } from './catalog.ts';
import type { ClusterCatalog } from './cluster-link.ts';
import type { CacheEntry, FunctionEntry, QualifiedName, SourceView, StoredText, TemporaryNames } from './entries.ts';
import { isJavaScript, udfOfEntry } from './javascript-functions.ts';
import type { CatalogFunction, CatalogLookup, CatalogRelation, StoredSql, Variable } from './lookup.ts';
import { foldName, fullName, qualifyName, sessionVariableName } from './names.ts';
import { resolvePath } from './paths.ts';
import type { PinnedFiles } from './pinned-files.ts';
import { isTemporarySchema } from './postgres/schema-names.ts';
import type { StatementCatalog } from './postgres/statement-catalog.ts';
import { findSystemTable } from './postgres/system-tables.ts';
import { findFormat } from './providers.ts';
import { effectiveBinding } from './schema-binding.ts';
import type { SessionState } from './session-state.ts';
import { storedEnvironment } from './stored-text.ts';
import type { ResolvedRelation, Usage } from './usage.ts';

export interface LookupScope {
  readonly catalog: Catalog;
  readonly session: SessionState;
  readonly files: PinnedFiles;
  readonly system: StatementCatalog;
  /** Where present, it has all the tables and views. */
  readonly cluster?: ClusterCatalog;
  readonly dataFolder: string;
  readonly env: Environment;
  readonly usage: Usage;
  /** For a fingerprint of `usage`, which must cover even the partitions that a query would skip. */
  readonly listsAllFiles?: boolean;
  /** Present inside a view or a function. */
  readonly stored?: StoredText;
  /** Finds the variables of a script. */
  readonly findLocal?: (name: readonly string[]) => Variable | undefined;
  /** Gives the rows to read in place of a relation that has a cache. Without it, caches are ignored. */
  readonly readCache?: (relation: ResolvedRelation, cache: CacheEntry, scope: LookupScope) => CatalogRelation;
}

export class StatementLookup implements CatalogLookup {
  private readonly scope: LookupScope;

  constructor(scope: LookupScope) {
    this.scope = scope;
  }

  findRelation(name: readonly string[], options?: Properties): CatalogRelation | undefined {
    const { catalog, cluster, readCache, usage } = this.scope;
    if (cluster !== undefined) {
      if (options !== undefined)
        throw notImplemented("a table's options or versions in Postgres's dialect on a cluster");
      return this.openSystemTable(name) ?? cluster.findRelation(name);
    }
    const relation = this.resolve(name) ?? this.resolvePath(name);
    if (relation === undefined) return this.openSystemTable(name);
    usage.relations.set(relation.entry.id, relation);
    const cache = options === undefined ? catalog.caches.get(relation.entry.id) : undefined;
    return cache && readCache ? readCache(relation, cache, this.scope) : this.open(relation, options);
  }

  relationsBeside(parts: readonly string[]): string[] {
    const { catalog, session, files } = this.scope;
    const { database } = this.qualify(parts);
    if (database === GLOBAL_DATABASE) return [...catalog.globalViews.keys()];
    const prefix = keyOf({ database, name: '' });
    const keys = [...catalog.relations.keys()].filter((key) => key.startsWith(prefix));
    return [
      ...(parts.length === 1 ? session.views.keys() : []),
      ...keys.map((key) => key.slice(prefix.length)),
      ...(database === DEFAULT_DATABASE ? files.servedNames() : []),
    ];
  }

  /** Finds a relation's entry, without opening its files. */
  resolve(parts: readonly string[]): ResolvedRelation | undefined {
    const { catalog, session, files } = this.scope;
    const qualified = this.qualify(parts);
    const { database, name } = qualified;
    const mayBeTemporary = parts.length === 1 || isTemporarySchema(database);
    const temporary = mayBeTemporary && this.sees('views', name) ? session.views.get(name) : undefined;
    if (temporary !== undefined) return { scope: 'temporary', name: [name], key: name, entry: temporary };
    if (database === GLOBAL_DATABASE) {
      const entry = catalog.globalViews.get(name);
      return entry && { scope: 'global', name: [database, name], key: name, entry };
    }
    const key = keyOf(qualified);
    const entry =
      catalog.relations.get(key) ?? (database === DEFAULT_DATABASE ? files.findServedTable(name) : undefined);
    return entry && { scope: 'persistent', name: fullName(qualified), key, entry };
  }

  open({ name, entry, scope }: ResolvedRelation, options: Properties = {}): CatalogRelation {
    const { files, env, usage } = this.scope;
    usage.inputs.push(entry.id);
    if (entry.kind === 'memory') {
      const { schema, batches } = entry;
      return { kind: 'memory', name, schema, batches, statistics: { rowCount: totalRows(batches), columns: [] } };
    }
    if (entry.kind === 'view') {
      const schemaBinding = effectiveBinding(entry, env);
      const body = this.enter(entry.body);
      return { kind: 'view', name, temporary: scope !== 'persistent', body, columns: entry.columns, schemaBinding };
    }
    const opened = files.open(entry, options, env);
    const fileSet = this.scope.listsAllFiles ? files.listAll(entry, opened) : opened;
    usage.inputs.push(fileSet.files, fileSet.schema, fileSet.options);
    for (const notice of fileSet.notices ?? []) usage.notices.add(notice);
    return { kind: 'files', name, files: fileSet };
  }

  findTemporaryFunction(parts: readonly string[]): CatalogFunction | undefined {
    const { catalog, session, env, usage } = this.scope;
    if (parts.length !== 1) return undefined;
    const name = foldName(parts[0], env);
    const entry = this.sees('functions', name) ? session.functions.get(name) : undefined;
    if (entry !== undefined) {
      usage.temporaryFunctions.add(name);
      return this.definedFunction([name], entry);
    }
    const definition = catalog.udfs.get(name.toLowerCase());
    if (definition === undefined) return undefined;
    usage.udfs.add(definition);
    usage.inputs.push(definition);
    return { kind: 'udf', definition };
  }

  findFunction(parts: readonly string[]): CatalogFunction | undefined {
    const qualified = qualifyName(parts, this.database, this.scope.env);
    const entry = this.scope.catalog.functions.get(keyOf(qualified));
    return entry && this.definedFunction(fullName(qualified), entry);
  }

  findVariable(parts: readonly string[]): Variable | undefined {
    const { session, env, usage, stored, findLocal } = this.scope;
    const local = stored === undefined ? findLocal?.(parts) : undefined;
    if (local !== undefined) {
      usage.localVariables.add(local);
      return local;
    }
    const name = sessionVariableName(parts, env);
    const variable = name !== undefined && this.sees('variables', name) ? session.variables.get(name) : undefined;
    if (name === undefined || variable === undefined) return undefined;
    usage.sessionVariables.add(name);
    usage.inputs.push(variable);
    return variable;
  }

  private get database(): string {
    return (this.scope.stored ?? this.scope.session).database;
  }

  /** Postgres clients may put the database that they connected to before the schema. */
  private qualify(parts: readonly string[]): QualifiedName {
    const { session, env } = this.scope;
    const hasDatabaseName = parts.length === 3 && parts[0] === session.databaseName;
    return qualifyName(hasDatabaseName ? parts.slice(1) : parts, this.database, env);
  }

  private openSystemTable(parts: readonly string[]): CatalogRelation | undefined {
    const { system, usage, env } = this.scope;
    const table = findSystemTable(parts);
    if (table === undefined) return undefined;
    // Its rows may differ from one moment to the next.
    usage.inputs.push(statementTime(env));
    return system.open(table);
  }

  private sees(collection: keyof TemporaryNames, name: string): boolean {
    return this.scope.stored?.temporaryNames[collection].includes(name) ?? true;
  }

  /** Finds files by ``format.`path` ``. */
  resolvePath(parts: readonly string[]): ResolvedRelation | undefined {
    const format = parts.length === 2 ? findFormat(parts[0]) : undefined;
    if (format === undefined || this.scope.catalog.databases.has(format)) return undefined;
    const path = resolvePath(parts[1], this.scope.dataFolder);
    const entry: SourceView = { kind: 'source', id: `${format}:${path}`, format, paths: [path], options: {} };
    return { scope: 'path', name: [], key: path, entry };
  }

  private definedFunction(name: readonly string[], entry: FunctionEntry): CatalogFunction {
    this.scope.usage.functions.add(entry);
    this.scope.usage.inputs.push(entry.id);
    if (isJavaScript(entry)) return { kind: 'udf', definition: udfOfEntry(name, entry) };
    const { parameters, returns, bodyKind } = entry;
    return { kind: 'sql', name, parameters, returns, bodyKind, body: this.enter(entry.body) };
  }

  private enter(stored: StoredText): StoredSql {
    const env = storedEnvironment(stored, this.scope.env);
    return {
      text: stored.text,
      dialect: stored.dialect,
      env,
      catalog: new StatementLookup({ ...this.scope, env, stored }),
    };
  }
}
