import { DEFAULT_DATABASE } from '../../catalog/catalog.ts';
import { type ClusterLink, newClusterLink } from '../../catalog/cluster-link.ts';
import type { Batch } from '../../columns/column.ts';
import { batchRows } from '../../columns/column-reader.ts';
import { internalError, SqlError } from '../../errors/sql-error.ts';
import { decodeBatches } from '../../remote/batches.ts';
import { type Channel, channelTo } from '../../remote/channel.ts';
import { sessionLost } from '../../remote/failures.ts';
import type * as wire from '../../remote/messages.ts';
import { Operation } from '../../remote/operation.ts';
import { commandPlan, queryPlan } from '../../remote/plans.ts';
import type { Method } from '../../remote/protocol.ts';
import { sessionHeader } from '../../remote/sessions.ts';
import { fieldsOfSchema } from '../../remote/types.ts';
import type { Field } from '../../types/data-type.ts';
import type { Settings } from '../../types/environment.ts';
import { quoteIdentifier } from '../../types/type-names.ts';
import type { Row } from '../../types/value.ts';
import type { Execution } from '../statement/execution.ts';
import { settingsForCluster } from './forwarded-settings.ts';

/** The columns come first, and once. */
export type ResultPart = { readonly columns: readonly Field[] } | { readonly batch: Batch };

/** One statement's use of its connection's session on the cluster. */
export class ClusterSession {
  private readonly execution: Execution;
  private readonly channel: Channel;
  private readonly signal: AbortSignal;
  private readonly settings: Settings;
  private caughtUp: Promise<void> | undefined;

  constructor(execution: Execution, settings: Settings = execution.session.settings) {
    const { cluster } = execution.host.options;
    if (cluster === undefined) throw internalError('The server has no cluster.');
    this.execution = execution;
    this.channel = channelTo(cluster);
    this.signal = execution.reports.interruption();
    this.settings = settingsForCluster(settings);
  }

  get link(): ClusterLink {
    const { cluster } = this.execution.session;
    if (cluster === undefined) throw internalError('The session has no link to the cluster.');
    return cluster;
  }

  updateLink(patch: Partial<ClusterLink>): void {
    this.execution.updateSession({ cluster: { ...this.link, ...patch } });
  }

  /** Analyzes a statement that changes nothing. */
  async schemaOf(sql: wire.BoundSql): Promise<wire.TypeMessage> {
    await this.catchUp();
    return (await this.call<wire.AnalyzeResponse>('AnalyzePlan', { schema: { plan: queryPlan(sql) } })).schema.schema;
  }

  /** `readAs` takes the place of the columns that the cluster reports. */
  async *results(plan: wire.PlanMessage, readAs?: readonly Field[]): AsyncGenerator<ResultPart> {
    await this.catchUp();
    let columns: readonly Field[] | undefined;
    for await (const { schema, arrowBatch } of this.run(plan)) {
      if (schema !== undefined && columns === undefined) {
        columns = readAs ?? fieldsOfSchema(schema);
        yield { columns };
      }
      if (arrowBatch === undefined) continue;
      if (columns === undefined) throw new SqlError('CLUSTER_ERROR', 'The cluster sent rows before their columns.');
      const types = columns.map(({ type }) => type);
      for (const batch of decodeBatches(arrowBatch.data, types)) yield { batch };
    }
  }

  /** For short results. */
  async rows(text: string): Promise<Row[]> {
    let columns: readonly Field[] = [];
    const rows: Row[][] = [];
    for await (const part of this.results(queryPlan({ text }))) {
      if ('columns' in part) columns = part.columns;
      else
        rows.push(
          batchRows(
            part.batch,
            columns.map(({ type }) => type),
          ),
        );
    }
    return rows.flat();
  }

  /** Sends a statement that may change something, once. Gives the relation that holds its result. */
  async command(sql: wire.BoundSql): Promise<Uint8Array | undefined> {
    await this.catchUp();
    this.execution.keep();
    const relation = await this.send(sql);
    if (!this.link.hasState) this.updateLink({ hasState: true });
    return relation;
  }

  async configure(changed: Settings): Promise<void> {
    const pairs = Object.entries(changed).map(([key, value]) => ({ key, value }));
    await this.call('Config', { operation: { set: { pairs } } });
    this.updateLink({ settings: { ...this.link.settings, ...changed } });
  }

  /** Tells the cluster what has changed on the connection since it was last told. */
  private catchUp(): Promise<void> {
    this.caughtUp ??= this.sendSettings().then(() => this.sendDatabase());
    return this.caughtUp;
  }

  private async sendSettings(): Promise<void> {
    const { settings } = this;
    const sent = this.link.settings;
    const changed = Object.entries(settings).filter(([key, value]) => sent[key] !== value);
    if (changed.length > 0) await this.configure(Object.fromEntries(changed));
    const keys = Object.keys(sent).filter((key) => !Object.hasOwn(settings, key));
    if (keys.length === 0) return;
    await this.call('Config', { operation: { unset: { keys } } });
    this.updateLink({ settings });
  }

  private async sendDatabase(): Promise<void> {
    const { database } = this.execution.session;
    if (database === this.link.database) return;
    try {
      await this.send({ text: `USE DATABASE ${quoteIdentifier(database)}` });
      this.updateLink({ database });
    } catch (thrown) {
      // Otherwise every later statement would fail on a database that has been dropped.
      const isGone = thrown instanceof SqlError && thrown.errorClass === 'SCHEMA_NOT_FOUND';
      if (isGone) this.execution.updateSession({ database: DEFAULT_DATABASE });
      throw thrown;
    }
  }

  private async send(sql: wire.BoundSql): Promise<Uint8Array | undefined> {
    let relation: Uint8Array | undefined;
    for await (const { sqlCommandResult } of this.run(commandPlan(sql))) relation ??= sqlCommandResult?.relation;
    return relation;
  }

  private async call<Response extends wire.SessionResponse>(method: Method, request: object): Promise<Response> {
    this.execution.checkCancelled();
    const { sessionId } = this.link;
    try {
      return this.checked(await this.channel.call<Response>(method, { ...this.header(), ...request }, this.signal));
    } catch (thrown) {
      throw this.noting(thrown, sessionId);
    }
  }

  private async *run(plan: wire.PlanMessage): AsyncGenerator<wire.ExecuteResponse> {
    this.execution.checkCancelled();
    const { sessionId } = this.link;
    try {
      for await (const response of new Operation(this.channel, this.header(), plan).responses(this.signal)) {
        yield this.checked(response);
      }
    } catch (thrown) {
      throw this.noting(thrown, sessionId);
    }
  }

  private header(): object {
    return sessionHeader(this.channel.address, this.link, this.execution.session.user);
  }

  private checked<Response extends wire.SessionResponse>(response: Response): Response {
    const { serverSessionId } = response;
    if (!serverSessionId || serverSessionId === this.link.serverSessionId) return response;
    if (this.link.serverSessionId !== undefined) throw sessionLost();
    this.updateLink({ serverSessionId });
    return response;
  }

  /** A session that the cluster has lost is replaced for the next statement. */
  private noting(thrown: unknown, sessionId: string): unknown {
    if (isSessionLost(thrown) && sessionId === this.link.sessionId) {
      this.execution.updateSession({ cluster: newClusterLink(this.link.choice) });
    }
    return thrown;
  }
}

export function isSessionLost(thrown: unknown): boolean {
  return thrown instanceof SqlError && thrown.errorClass === 'CLUSTER_SESSION_LOST';
}

/** The failure says nothing about the statement. */
export function isOutage(thrown: unknown): boolean {
  if (!(thrown instanceof SqlError)) return true;
  return /^(CLUSTER_(UNAVAILABLE|LOGIN_FAILED|SESSION_LOST)|QUERY_CANCELED)$/.test(thrown.errorClass);
}
