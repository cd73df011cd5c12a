import { internalError, notImplemented } from '../../errors/sql-error.ts';
import { loadAllFunctions } from '../../functions/registry.ts';
import type * as ast from '../../parser/ast/index.ts';
import { findNodes } from '../../parser/find-nodes.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { redacted } from '../inspection/redaction.ts';
import { checkNotOperators } from '../settings/operator-settings.ts';
import { type Action, fieldsOf, listing } from '../statement/action.ts';
import { prepareStatement } from '../statement/prepare.ts';
import type { StatementContext } from '../statement/statement-context.ts';
import type { Errand } from './actions.ts';
import { ClusterSession, isOutage } from './cluster-session.ts';
import { isClusterSetting } from './forwarded-settings.ts';
import { passThrough } from './pass-through.ts';
import { checkMaySend } from './role-check.ts';
import { tokensOf } from './spark-text.ts';
import { LOCAL } from './statement-kinds.ts';
import { isPlainInsert, translate } from './translate.ts';

/** Decides whether a statement runs here, goes to the cluster as it is, or goes there in translation. */
export async function prepareForCluster(parsed: ast.ParsedStatement, context: StatementContext): Promise<Action> {
  const { statement } = parsed;
  const runLocally = (): Promise<Action> => prepareStatement(statement, context);
  if (isAboutConnection(statement, context)) return runLocally();
  const errand = { cluster: new ClusterSession(context.execution, context.env.settings), context };
  if (statement.kind === 'set' && statement.value !== undefined)
    return assignment(statement.key, statement.value, errand);
  checkNotLocalOnly(statement);
  await checkMaySend(statement, errand.cluster, context);
  const translated = (): Promise<Action> => loadAllFunctions().then(() => translate(statement, errand, runLocally));
  if (context.surroundings.dialect === 'postgres' || hasDriverSyntax(parsed, context)) return translated();
  if (findNodes(statement, 'literal').some(({ mayNameColumn }) => mayNameColumn)) {
    await unlessFailed(() => analyzeQueryOf(statement, context));
    if (context.hasQuotedColumn) return translated();
  }
  return (
    (parsed.parameterCount > 0 && (await withParameters(statement, errand, translated))) || passThrough(parsed, errand)
  );
}

function isAboutConnection(statement: ast.Statement, { surroundings }: StatementContext): boolean {
  if (statement.kind !== 'set') return LOCAL.has(statement.kind);
  const isShownInPostgres = statement.value === undefined && surroundings.dialect === 'postgres';
  return statement.isLocal === true || isShownInPostgres || !isClusterSetting(statement.key);
}

/** The cluster judges the value, since it has settings that the local engine lacks. */
function assignment(key: string, value: string, { cluster, context: { execution } }: Errand): Action {
  checkNotOperators(key);
  async function assign(): Promise<string[][]> {
    await cluster.configure({ [key]: value });
    execution.updateSession({ settings: { ...execution.session.settings, [key]: value } });
    return [[key, redacted(key, value)]];
  }
  return listing(['key', 'value'], assign, 'SET');
}

function checkNotLocalOnly(statement: ast.Statement): void {
  const hint = 'It works only in the local engine, which is a server without --remote.';
  if (statement.kind === 'createFunction' && 'source' in statement) {
    throw notImplemented('JavaScript functions on a cluster', { hint });
  }
  if (statement.kind === 'explain' && statement.mode === 'analyze') {
    throw notImplemented('EXPLAIN ANALYZE on a cluster', { hint });
  }
}

/** Forms that Firesteel's Spark grammar takes for the sake of drivers, and Spark does not: `'a'::text`, `ARRAY[1]`. */
function hasDriverSyntax({ statement, text }: ast.ParsedStatement, { env }: StatementContext): boolean {
  const calls = findNodes(statement, 'call');
  if (calls.some(({ name }) => name[0]?.startsWith('pg_catalog'))) return true;
  if (!calls.some(({ name }) => name[0] === 'array')) return false;
  return tokensOf(text, env).some(({ key }, at, tokens) => key === 'ARRAY' && tokens[at + 1].key === '[');
}

/**
 * Spark infers no types for parameters, and reads no client's text as a map or an interval. The local analyzer does both
 * where it understands the statement.
 */
async function withParameters(
  statement: ast.Statement,
  errand: Errand,
  translated: () => Promise<Action>,
): Promise<Action | undefined> {
  const { context } = errand;
  if (statement.kind === 'insert' && isPlainInsert(statement) && statement.query.kind === 'values') {
    return unlessFailed(translated);
  }
  if (context.surroundings.parameters?.kind !== 'described') return undefined;
  const plan = await unlessFailed(() => analyzeQueryOf(statement, context));
  return plan && statement.kind === 'query' ? { kind: 'remote', columns: fieldsOf(plan), run: neverRuns } : undefined;
}

function neverRuns(): never {
  throw internalError('A statement that was only described cannot run.');
}

async function analyzeQueryOf(statement: ast.Statement, context: StatementContext): Promise<LogicalPlan | undefined> {
  if (statement.kind === 'createView') return context.analyzeQuery(statement.query.tree);
  const hasQuery = statement.kind === 'query' || statement.kind === 'insert' || statement.kind === 'createTable';
  return hasQuery && statement.query ? context.analyzeQuery(statement.query) : undefined;
}

/** The cluster may know functions and syntax that the local analyzer does not, so it has the last word. */
async function unlessFailed<T>(attempt: () => Promise<T>): Promise<T | undefined> {
  try {
    return await attempt();
  } catch (thrown) {
    if (isOutage(thrown)) throw thrown;
    return undefined;
  }
}
