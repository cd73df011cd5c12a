import { environmentUnder } from '../../catalog/stored-text.ts';
import { heapAllocator } from '../../columns/allocator.ts';
import type { Batch } from '../../columns/column.ts';
import { gatherBatch, rowRange } from '../../columns/gather.ts';
import { notImplemented } from '../../errors/sql-error.ts';
import type { DeclareCursor, Fetch } from '../../parser/ast/index.ts';
import type { Session, StatementEvent, StatementParameter } from '../../session/session-api.ts';
import type { Field } from '../../types/data-type.ts';
import { UTC_ENVIRONMENT } from '../../types/environment.ts';
import { innerColumns, withoutPositions } from './inner-statement.ts';

/** A running query that goes forward as it is fetched. It holds batches, since each FETCH chooses its own formats. */
export class Cursor {
  readonly declaration: DeclareCursor;
  columns: readonly Field[] = [];
  private readonly session: Session;
  private readonly events: AsyncGenerator<StatementEvent>;
  private batch: Batch = { length: 0, columns: [] };
  private takenFromBatch = 0;
  private rowsPassed = 0;
  private failure: unknown;

  private constructor(declaration: DeclareCursor, events: AsyncGenerator<StatementEvent>, session: Session) {
    this.declaration = declaration;
    this.events = events;
    this.session = session;
  }

  /** The query starts at once, so it sees the tables as they are now. */
  static async open(
    declaration: DeclareCursor,
    parameters: readonly StatementParameter[],
    session: Session,
  ): Promise<Cursor> {
    await innerColumns(declaration.query, parameters, session);
    const events = withoutPositions(session.execute(declaration.query.sql, { kind: 'batches' }, parameters));
    const cursor = new Cursor(declaration, events, session);
    cursor.columns = (await cursor.nextEvent('columns'))?.columns ?? [];
    return cursor;
  }

  /** Only a Bind message gives formats. */
  async *fetch(fetch: Fetch, binary: readonly boolean[] = [this.declaration.isBinary]): AsyncGenerator<StatementEvent> {
    const { skipped, wanted } = this.distances(fetch);
    await this.skip(skipped);
    if (!fetch.sendsRows) return yield { kind: 'complete', command: 'MOVE', rowCount: await this.skip(wanted) };
    // Encoding is otherwise left to the workers, so it is loaded only here.
    const { createResultEncoder } = await import('../../results/encoder.ts');
    const encode = createResultEncoder(
      this.columns.map(({ type }) => type),
      { format: { kind: 'wire', binary }, env: environmentUnder(this.session.settings, UTC_ENVIRONMENT) },
    );
    yield { kind: 'columns', columns: this.columns, binary };
    for await (const rows of this.take(wanted)) yield { kind: 'rows', chunk: encode(rows) };
    yield { kind: 'complete', command: 'FETCH' };
  }

  close(): void {
    this.events.return(undefined).catch(() => {});
  }

  private distances({ direction, count, sendsRows }: Fetch): { skipped: number; wanted: number } {
    const ahead = direction === 'absolute' && count >= 0 ? count - this.rowsPassed : count;
    if (ahead === 0 && (!sendsRows || this.rowsPassed === 0)) return { skipped: 0, wanted: 0 };
    if (ahead <= 0) throw notImplemented('cursors that go back');
    return direction === 'forward' ? { skipped: 0, wanted: ahead } : { skipped: ahead - 1, wanted: 1 };
  }

  private async skip(rowCount: number): Promise<number> {
    let skipped = 0;
    for await (const rows of this.take(rowCount)) skipped += rows.length;
    return skipped;
  }

  private async *take(rowCount: number): AsyncGenerator<Batch> {
    for (let left = rowCount; left > 0 && (await this.hasRows()); ) {
      const start = this.takenFromBatch;
      const length = Math.min(left, this.batch.length - start);
      this.takenFromBatch += length;
      this.rowsPassed += length;
      left -= length;
      yield length === this.batch.length
        ? this.batch
        : gatherBatch(this.batch, rowRange(start, start + length), heapAllocator);
    }
  }

  /** A query that has failed keeps failing, so that its rows never seem to have come to their end. */
  private async hasRows(): Promise<boolean> {
    while (this.takenFromBatch === this.batch.length) {
      const event = await this.nextEvent('rows').catch((thrown: unknown) => {
        this.failure = thrown;
      });
      if (this.failure !== undefined) throw this.failure;
      const chunk = event?.chunk;
      if (chunk?.kind !== 'batches') return false;
      [this.batch, this.takenFromBatch] = [chunk.batch, 0];
    }
    return true;
  }

  private async nextEvent<Kind extends StatementEvent['kind']>(
    kind: Kind,
  ): Promise<Extract<StatementEvent, { kind: Kind }> | undefined> {
    for (let next = await this.events.next(); !next.done; next = await this.events.next()) {
      if (next.value.kind === kind) return next.value as Extract<StatementEvent, { kind: Kind }>;
    }
    return undefined;
  }
}
