import { untilReady } from '../../catalog/pending-results.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type { ParsedStatement } from '../../parser/ast/index.ts';
import { StatementReader } from '../../parser/index.ts';
import { checkNesting } from '../../parser/nesting.ts';
import { parsePostgresStatement, scanPostgresStatement } from '../../parser/postgres/index.ts';
import { chosenDialect, type Dialect } from '../../types/dialect.ts';
import type { Action } from './action.ts';
import { mayMentionCatalog, mentionsCatalog } from './catalog-mentions.ts';
import type { Execution } from './execution.ts';
import { prepareStatement } from './prepare.ts';
import { StatementContext, type Surroundings } from './statement-context.ts';

/** A statement that is ready to run. */
export interface Reading {
  readonly parsed: ParsedStatement;
  readonly action: Action;
  readonly context: StatementContext;
  /** It was read as Postgres only because it failed as Spark. */
  readonly isFallback?: boolean;
  /** As Spark it failed only in analysis, where it might succeed once a file has changed. */
  readonly dependsOnFailedLookup?: boolean;
}

interface Failure {
  readonly error: SqlError;
  readonly wasParsed: boolean;
}

/** What is left to read. Reading as Spark substitutes variables, so the text itself can change. */
interface Rest {
  readonly source: string;
  readonly offset: number;
}

type Attempt = Failure | { readonly reading: Reading | undefined; readonly rest: Rest };

/** Statements about the connection, which mean the same in both dialects. Spark's grammar reads them for both. */
const SHARED_STATEMENT =
  /^\s*(abort|begin|close|commit|copy|deallocate|declare|discard|end|execute|fetch|move|prepare|release|rollback|savepoint|start|unlisten)\b/i;

/** Forms of SET that only Postgres has. Drivers send them whatever the dialect. */
const POSTGRES_SET = /^\s*set\s+(local|names|session|transaction)\s/i;

/** Errors that say nothing about the dialect. */
const NEVER_FALLS_BACK =
  /^(INTERNAL_ERROR|QUERY_CANCELED|MEMORY_LIMIT_EXCEEDED|PERMISSION_DENIED|FAILED_READ_FILE|CLUSTER_)/;

/** Reads statements one at a time, each in the dialect that the session's settings then choose for it. */
export class DialectReader {
  private rest: Rest;
  private statementCount = 0;
  private readonly mayMentionCatalog: boolean;
  private readonly execution: Execution;
  private readonly surroundings: () => Surroundings;

  constructor(sql: string, execution: Execution, surroundings: () => Surroundings) {
    this.rest = { source: sql, offset: 0 };
    this.mayMentionCatalog = mayMentionCatalog(sql);
    this.execution = execution;
    this.surroundings = surroundings;
  }

  /** Undefined when nothing but blanks, comments and semicolons is left. */
  async next(): Promise<Reading | undefined> {
    if (this.rest.offset >= this.rest.source.length) return undefined;
    const attempt = this.execution.session.cluster ? await this.chooseForCluster() : await this.choose();
    if ('error' in attempt) throw attempt.error;
    this.rest = attempt.rest;
    this.statementCount++;
    return attempt.reading;
  }

  /** Whether the whole text is this one query, whose meaning depends on nothing but what its own context saw. */
  isRepeatable({ action, dependsOnFailedLookup }: Reading): boolean {
    const isAlone = this.statementCount === 1 && /^[\s;]*$/.test(this.rest.source.slice(this.rest.offset));
    return isAlone && action.kind === 'query' && !dependsOnFailedLookup;
  }

  hasMore(): boolean {
    return this.rest.offset < this.rest.source.length && this.nextPosition() !== undefined;
  }

  /** Where the next statement starts, if there is one. */
  nextPosition(): number | undefined {
    const { source, offset } = this.rest;
    const { start, outline } = scanPostgresStatement(source, offset, this.execution.environment());
    const at = outline.search(/\S/);
    return at < 0 ? undefined : start + at;
  }

  /** A lost session that held nothing is replaced without a word. */
  private async chooseForCluster(): Promise<Attempt> {
    const { execution } = this;
    const hadState = execution.session.cluster?.hasState;
    const remote = await execution.remote();
    const attempt = await this.choose();
    return 'error' in attempt && remote?.isSessionLost(attempt.error) && !hadState ? this.choose() : attempt;
  }

  private async choose(): Promise<Attempt> {
    const choice = chosenDialect(this.execution.session.settings);
    if (choice === 'postgres') return this.attempt('postgres');
    if (await this.isCatalogQuery()) {
      const first = await this.attempt('postgres');
      return 'error' in first && !first.wasParsed ? orElse(first, await this.attempt('spark')) : first;
    }
    const first = await this.attempt('spark', choice === 'auto');
    if ('error' in first && !first.wasParsed && this.isPostgresSet())
      return orElse(first, await this.attempt('postgres'));
    if (choice === 'spark' || !('error' in first) || NEVER_FALLS_BACK.test(first.error.errorClass)) return first;
    const second = await this.attempt('postgres', true);
    if ('error' in second || second.reading === undefined) return orElse(first, second);
    return { ...second, reading: { ...second.reading, isFallback: true, dependsOnFailedLookup: first.wasParsed } };
  }

  private isPostgresSet(): boolean {
    const { source, offset } = this.rest;
    return POSTGRES_SET.test(scanPostgresStatement(source, offset, this.execution.environment()).outline);
  }

  private async isCatalogQuery(): Promise<boolean> {
    if (!this.mayMentionCatalog) return false;
    const context = new StatementContext(this.execution);
    const { outline } = scanPostgresStatement(this.rest.source, this.rest.offset, context.env);
    return context.lookUp((lookup) => mentionsCatalog(outline, lookup));
  }

  /** A view's query is otherwise analyzed only when the statement runs, which is too late to choose a dialect. */
  private async attempt(dialect: Dialect, checksViews = false): Promise<Attempt> {
    const context = new StatementContext(this.execution, { ...this.surroundings(), dialect });
    let wasParsed = false;
    try {
      const { parsed, rest } = dialect === 'spark' ? this.parseSpark(context) : await this.parsePostgres(context);
      if (parsed === undefined) return { reading: undefined, rest };
      wasParsed = true;
      checkNesting(parsed);
      this.execution.checkCancelled();
      const { statement } = parsed;
      if (dialect === 'spark' && statement.kind === 'query') context.surroundings.literals?.watchQuery(statement.query);
      const remote = this.execution.loadedRemote;
      if (remote)
        return { reading: { parsed, action: await remote.prepareForCluster(parsed, context), context }, rest };
      if (checksViews && statement.kind === 'createView') {
        await context.analyzeQuery(statement.query.tree, { ignoreCaches: true });
      }
      return { reading: { parsed, action: await prepareStatement(statement, context), context }, rest };
    } catch (thrown) {
      if (!(thrown instanceof SqlError)) throw thrown;
      const wasTranslated = dialect === 'postgres' && thrown.errorClass === 'NOT_IMPLEMENTED';
      return { error: thrown, wasParsed: wasParsed || wasTranslated };
    }
  }

  private parseSpark({ env }: StatementContext): { parsed?: ParsedStatement; rest: Rest } {
    const reader = new StatementReader(this.rest.source, this.rest.offset);
    return { parsed: this.execution.plan(() => reader.next(env)), rest: reader.rest };
  }

  private async parsePostgres({ env }: StatementContext): Promise<{ parsed?: ParsedStatement; rest: Rest }> {
    const { source, offset } = this.rest;
    const scanned = scanPostgresStatement(source, offset, env);
    const shared = SHARED_STATEMENT.test(scanned.outline)
      ? new StatementReader(source.slice(0, scanned.end), scanned.start).next(env)
      : undefined;
    const isShared = shared?.statement.kind === 'directive' || shared?.statement.kind === 'transaction';
    const parsed = isShared ? shared : await untilReady(() => parsePostgresStatement(source, scanned));
    return { parsed, rest: { source, offset: scanned.end } };
  }
}

/** The second attempt if it succeeded or got further. */
function orElse(first: Failure, second: Attempt): Attempt {
  if (!('error' in second)) return second;
  if (first.wasParsed !== second.wasParsed) return first.wasParsed ? first : second;
  const isFurther = (second.error.position ?? -1) > (first.error.position ?? Infinity);
  return isFurther ? second : first;
}
