import type { FastifyReply } from 'fastify';
import type { ResultChunk } from '../../results/result-format.ts';
import type { QueryRegistry } from '../../session/activity/query-registry.ts';
import type { StatementEvent } from '../../session/session-api.ts';
import { type DataType, isNumeric } from '../../types/data-type.ts';
import { typeName } from '../../types/type-names.ts';
import { failureOf } from '../failure.ts';
import type { HttpSession } from '../http-session.ts';
import { ResponseBody } from '../response-body.ts';
import type { Column, RunFrame } from './contract.ts';

/** What a browser is given of one result. A download has no limit. */
const MAX_ROWS = 100_000;
const MAX_BYTES = 96 << 20;
const PROGRESS_EVERY_MS = 150;

/** Runs a console's statements, and responds with a line of JSON for each thing that happens. */
export async function sendRun(
  session: HttpSession,
  sql: string,
  queries: QueryRegistry,
  reply: FastifyReply,
): Promise<void> {
  const frames = new RunFrames(new ResponseBody(reply, 'application/x-ndjson', 0), session.session.id, queries);
  const timer = setInterval(
    () => frames.send({ kind: 'progress', progress: session.session.progress() }),
    PROGRESS_EVERY_MS,
  );
  try {
    await session.run({ sql, format: { kind: 'text', style: 'display' } }, reply.raw, (event) => frames.pass(event));
  } catch (thrown) {
    frames.send({ kind: 'failed', error: failureOf(thrown) });
  } finally {
    clearInterval(timer);
    frames.body.end();
  }
}

class RunFrames {
  readonly body: ResponseBody;
  private readonly sessionId: number;
  private readonly queries: QueryRegistry;
  private showsRows = false;
  private rowCount = 0;
  private byteCount = 0;

  constructor(body: ResponseBody, sessionId: number, queries: QueryRegistry) {
    this.body = body;
    this.sessionId = sessionId;
    this.queries = queries;
  }

  send(frame: RunFrame): void {
    if (!this.body.hasStarted) {
      const { sessionId } = this;
      this.body.add(lineOf({ kind: 'started', sessionId, queryId: this.queries.latestIn(sessionId) }));
    }
    this.body.add(lineOf(frame));
  }

  async pass(event: StatementEvent): Promise<'enough' | undefined> {
    if (event.kind === 'columns' && !event.isFollowed) {
      this.showsRows = true;
      this.send({ kind: 'columns', columns: event.columns.map(({ name, type }) => columnOf(name, type)) });
    } else if (event.kind === 'rows' && this.showsRows) {
      if (this.rowCount >= MAX_ROWS || this.byteCount >= MAX_BYTES) return this.cutShort();
      this.sendRows(event.chunk);
    } else if (event.kind === 'notice' || event.kind === 'complete') {
      this.send(event);
    }
    await this.body.drained();
    return undefined;
  }

  private cutShort(): 'enough' {
    this.send({ kind: 'cutShort' });
    return 'enough';
  }

  private sendRows(chunk: ResultChunk): void {
    if (chunk.kind !== 'wire') return;
    this.rowCount += chunk.rowCount;
    this.byteCount += chunk.bytes.length;
    // Each row has a comma before it.
    for (const piece of ['{"kind":"rows","rows":[', chunk.bytes.subarray(1), ']}\n']) this.body.add(piece);
  }
}

function lineOf(frame: RunFrame): string {
  return `${JSON.stringify(frame)}\n`;
}

function columnOf(name: string, type: DataType): Column {
  const described = { name, type: typeName(type) };
  switch (type.kind) {
    case 'array':
      return { ...described, family: 'array', parts: [columnOf('element', type.element)] };
    case 'map':
      return { ...described, family: 'map', parts: [columnOf('key', type.key), columnOf('value', type.value)] };
    case 'struct':
      return { ...described, family: 'struct', parts: type.fields.map((field) => columnOf(field.name, field.type)) };
    case 'date':
    case 'timestamp':
    case 'timestamp_ntz':
      return { ...described, family: 'time' };
    case 'boolean':
    case 'binary':
      return { ...described, family: type.kind };
    default:
      return { ...described, family: isNumeric(type) ? 'number' : 'text' };
  }
}
