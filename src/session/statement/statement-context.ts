import type { AnalysisContext, StatementParameters } from '../../analyzer/context.ts';
import { withStandIns } from '../../analyzer/expressions/parameter.ts';
import { analyzeName, analyzeQuery } from '../../analyzer/index.ts';
import type { LiteralWatch } from '../../analyzer/literal-watch.ts';
import type { Catalog } from '../../catalog/catalog.ts';
import type { ClusterCatalog } from '../../catalog/cluster-link.ts';
import { dataFolder } from '../../catalog/paths.ts';
import { untilReady } from '../../catalog/pending-results.ts';
import { type FileEntry, PinnedFiles } from '../../catalog/pinned-files.ts';
import { StatementCatalog } from '../../catalog/postgres/statement-catalog.ts';
import type { SessionState } from '../../catalog/session-state.ts';
import { type LookupScope, StatementLookup } from '../../catalog/statement-lookup.ts';
import { type ResolvedRelation, Usage } from '../../catalog/usage.ts';
import { evaluateConstant } from '../../codegen/index.ts';
import type { BindContext } from '../../functions/definition.ts';
import { loadUdf } from '../../functions/udf/index.ts';
import type * as ast from '../../parser/ast/index.ts';
import { parseSchema } from '../../parser/index.ts';
import { IdSource } from '../../plan/build.ts';
import { isVolatile } from '../../plan/expression-tree.ts';
import type { FileSet } from '../../plan/file-set.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { isOpenEnded } from '../../runtime/scheduling/open-ended.ts';
import type { Storage } from '../../sources/storage.ts';
import { type Dialect, postgresEnvironment } from '../../types/dialect.ts';
import type { Environment } from '../../types/environment.ts';
import { fleeting } from '../../types/fleeting.ts';
import type { Value } from '../../types/value.ts';
import { CachedTables } from '../cache/cached-tables.ts';
import { WatchedFiles } from '../cache/watched-files.ts';
import type { LocalScope } from '../script/local-scope.ts';
import type { Execution } from './execution.ts';
import { prefetchTables } from './prefetch.ts';
import { serverState } from './server-state.ts';
import type { WorkerHost } from './worker-host.ts';

export interface Surroundings {
  readonly parameters?: StatementParameters;
  /** Present inside a script. */
  readonly locals?: LocalScope;
  /** The statement is only described or explained, so its analysis computes nothing. */
  readonly dryRun?: boolean;
  readonly isClientText?: boolean;
  /** Present where the analysis may serve later queries that have other constants. */
  readonly literals?: LiteralWatch;
  /** The dialect in which the statement was read. */
  readonly dialect?: Dialect;
}

export interface AnalysisOptions {
  /** Records all that the analysis looks up. */
  readonly usage?: Usage;
  readonly ignoreCaches?: boolean;
  readonly env?: Environment;
}

/** One statement's view of the world: the catalog, the settings, the time and the files as they were when it began. */
export class StatementContext implements BindContext {
  readonly execution: Execution;
  readonly surroundings: Surroundings;
  readonly host: WorkerHost;
  /** Reaches only what the session may. */
  readonly storage: Storage;
  readonly catalog: Catalog;
  readonly env: Environment;
  readonly system: StatementCatalog;
  /** Present where the tables are a cluster's. */
  readonly cluster: ClusterCatalog | undefined;
  readonly watched: WatchedFiles;
  readonly sentNotices = new Set<string>();
  readonly ids = new IdSource();
  readonly evaluate: BindContext['evaluate'] = (expression) => {
    const evaluate = (): Value => evaluateConstant(withStandIns(expression, this.surroundings));
    const value = isOpenEnded(expression) ? this.execution.interruptibly(evaluate) : evaluate();
    return isVolatile(expression) ? fleeting(value) : value;
  };
  readonly parseSchema: BindContext['parseSchema'] = (text) => parseSchema(text, this.env);
  /** Analysis has read a double-quoted string as a column. */
  hasQuotedColumn = false;
  private readonly files: PinnedFiles;
  private readonly caches = new CachedTables(this);

  constructor(execution: Execution, surroundings: Surroundings = {}) {
    this.execution = execution;
    this.surroundings = surroundings;
    this.host = execution.host;
    this.storage = execution.storage;
    this.catalog = this.host.catalog;
    this.env =
      surroundings.dialect === 'postgres' ? postgresEnvironment(execution.environment()) : execution.environment();
    this.watched = new WatchedFiles(this.host.currentFiles(execution.isCancelled));
    const { servedTables, descriptions } = this.host;
    this.files = new PinnedFiles(this.watched.storage, servedTables, descriptions, this.session.confinement);
    this.cluster = execution.loadedRemote?.clusterObjects(execution, this.env.settings);
    const { catalog, session, files, env, cluster } = this;
    this.system = new StatementCatalog({ catalog, session, files, env, cluster, server: serverState(execution) });
  }

  get session(): SessionState {
    return this.execution.session;
  }

  /** Runs a synchronous analysis, again after each wait for files. */
  async analyze<T>(attempt: (context: AnalysisContext) => T, options: AnalysisOptions = {}): Promise<T> {
    const scope = this.lookupScope(options);
    const step = (): T => attempt(this.analysisContext(scope.env, new StatementLookup(scope)));
    const result = await untilReady(() => this.execution.plan(step));
    for (const udf of scope.usage.udfs) await loadUdf(udf);
    for (const notice of scope.usage.notices) this.notify(notice);
    return result;
  }

  analyzeQuery(query: ast.Relation, options: AnalysisOptions = {}): Promise<LogicalPlan> {
    return this.analyze((context) => {
      prefetchTables(query, new StatementLookup(this.lookupScope({ env: context.env, ignoreCaches: true })));
      return analyzeQuery(query, context);
    }, options);
  }

  analysisContext(env: Environment, catalog: AnalysisContext['catalog']): AnalysisContext {
    const { ids, system, evaluate, parseSchema, surroundings } = this;
    const { parameters, literals, isClientText } = surroundings;
    const noteQuotedColumn = (): void => {
      this.hasQuotedColumn = true;
    };
    return { env, ids, system, evaluate, parseSchema, catalog, parameters, literals, isClientText, noteQuotedColumn };
  }

  /** Evaluates any IDENTIFIER clause. */
  async partsOf(name: ast.ObjectName): Promise<readonly string[]> {
    return name.kind === 'name' ? name.parts : this.analyze((context) => analyzeName(name, context));
  }

  /** Asks the catalog something that may have to wait for files. */
  lookUp<T>(ask: (lookup: StatementLookup) => T): Promise<T> {
    return untilReady(() => ask(new StatementLookup(this.lookupScope({ ignoreCaches: true }))));
  }

  resolve(parts: readonly string[]): Promise<ResolvedRelation | undefined> {
    return this.lookUp((lookup) => lookup.resolve(parts));
  }

  openFiles(entry: FileEntry): Promise<FileSet> {
    return untilReady(() => this.files.open(entry, {}, this.env));
  }

  private notify(message: string): void {
    if (this.surroundings.dryRun || this.sentNotices.has(message)) return;
    this.sentNotices.add(message);
    this.execution.reports.send({ kind: 'notice', message });
  }

  private lookupScope({ usage = new Usage(), ignoreCaches, env = this.env }: AnalysisOptions): LookupScope {
    const { catalog, session, files, system, caches } = this;
    const { locals } = this.surroundings;
    return {
      catalog,
      session,
      files,
      system,
      cluster: this.cluster,
      env,
      usage,
      dataFolder: dataFolder(this.host.options),
      findLocal: locals && ((name) => locals.find(name, env)),
      readCache: ignoreCaches ? undefined : (relation, cache, scope) => caches.read(relation, cache, scope),
    };
  }
}
