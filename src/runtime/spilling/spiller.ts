import { SqlError } from '../../errors/sql-error.ts';
import { type IdSource, reference } from '../../plan/build.ts';
import type { Attribute, Expression } from '../../plan/expression.ts';
import type { Pipeline, Rows, Step } from '../../planner/physical-plan.ts';
import type { DataType } from '../../types/data-type.ts';
import type { PipelineRunner } from '../pipelines/pipeline-runner.ts';
import type { JobScope } from '../scheduling/job-scope.ts';
import type { Spilling, WrittenBatch } from './block-writer.ts';
import { type Blocks, bytesIn, rowsIn } from './blocks.ts';
import { partitionCount, type Routing } from './routing.ts';

const HASH_PARTITIONS = 32;
const FORCED_HASH_PARTITIONS = 2;

/** Rows are loaded twice over, beside their index, and must leave room for the work on them. */
const LOAD_SHARE = 0.25;
const INDEX_BYTES_PER_ROW = 16;
/** Splitting a load this small would not make it fit. */
const SMALLEST_LOAD_BYTES = 2 ** 18;

/** With spilling forced, a load is at most a third of its operator's rows, so that every way to divide them is used. */
const FORCED_LOADS = 3;

/** Rows whose columns all have names. */
export interface NamedRows {
  readonly pipelines: readonly Pipeline[];
  readonly attributes: readonly Attribute[];
}

export interface SpillTerms {
  readonly folders: readonly string[];
  readonly isForced: boolean;
  readonly batchRows: number;
}

/** The moves of which every spilling operator is made. Each is an ordinary pipeline, run on all workers. */
export class Spiller {
  readonly runner: PipelineRunner;
  readonly isForced: boolean;
  private readonly terms: SpillTerms;
  private readonly ids: IdSource;

  constructor(runner: PipelineRunner, terms: SpillTerms, ids: IdSource) {
    this.ids = ids;
    this.runner = runner;
    this.isForced = terms.isForced;
    this.terms = terms;
  }

  newAttribute(type: DataType): Attribute {
    return this.ids.attribute('spilled', type);
  }

  /** Computes each column once, under a name by which it can be read back. A plain column keeps its own. */
  named({ pipelines, columns }: Rows): NamedRows {
    const attributes = columns.map((column) => (column.kind === 'column' ? column : this.newAttribute(column.type)));
    const items = columns.flatMap((expression, index) =>
      expression.kind === 'column' ? [] : [{ attribute: attributes[index], expression }],
    );
    if (items.length === 0) return { pipelines, attributes };
    const project: Step = { kind: 'project', items };
    return { pipelines: pipelines.map((from) => ({ ...from, steps: [...from.steps, project] })), attributes };
  }

  read(blocks: Blocks, attributes: readonly Attribute[], steps: readonly Step[] = []): NamedRows {
    const source = { kind: 'spilled', blocks, ordinals: [...attributes.keys()] } as const;
    return { pipelines: [{ source, attributes, steps, batchRows: this.terms.batchRows }], attributes };
  }

  /** Stops soon after `enoughRows`. The blocks last as long as the scope. */
  async write(rows: Rows, scope: JobScope, enoughRows = Number.POSITIVE_INFINITY): Promise<Blocks> {
    const rowLimit = Number.isFinite(enoughRows) ? enoughRows : undefined;
    const [blocks] = await this.spill(rows.pipelines, { kind: 'store', columns: rows.columns, rowLimit }, scope);
    return blocks;
  }

  /** Equal keys, which are the first columns, meet in one partition. */
  writeByHash(rows: NamedRows, keyCount: number, level: number, scope: JobScope): Promise<Blocks[]> {
    const count = keyCount === 0 ? 1 : this.isForced ? FORCED_HASH_PARTITIONS : HASH_PARTITIONS;
    const sink = { kind: 'store', columns: columnsOf(rows), hashedKeyCount: keyCount } as const;
    return this.spill(rows.pipelines, sink, scope, { kind: 'hash', level, count });
  }

  writeByRange(rows: NamedRows, routing: Routing, scope: JobScope): Promise<Blocks[]> {
    return this.spill(rows.pipelines, { kind: 'store', columns: columnsOf(rows) }, scope, routing);
  }

  /** How many loads these rows would make now. `allRows` counts those of their whole operator. */
  loadsFor(rows: number, bytes: number, allRows: number): number {
    if (this.isForced) return rows / Math.ceil(allRows / FORCED_LOADS || 1);
    const room = Math.max(this.runner.pool.availableBytes() * LOAD_SHARE, SMALLEST_LOAD_BYTES);
    return (bytes + rows * INDEX_BYTES_PER_ROW) / room;
  }

  fits(blocks: Blocks, allRows: number): boolean {
    const rows = rowsIn(blocks);
    return rows <= 1 || this.loadsFor(rows, bytesIn(blocks), allRows) <= 1;
  }

  /** Gives nothing where the work on these blocks ran out of memory, and less of them might not. */
  async attempt<T>(blocks: Blocks, work: (scope: JobScope) => Promise<T>): Promise<T | undefined> {
    try {
      return await this.runner.inScope(work);
    } catch (thrown) {
      if (isOutOfMemory(thrown) && rowsIn(blocks) > 1 && bytesIn(blocks) > SMALLEST_LOAD_BYTES) return undefined;
      throw thrown;
    }
  }

  private async spill(
    pipelines: readonly Pipeline[],
    sink: Spilling['sink'],
    scope: JobScope,
    routing?: Routing,
  ): Promise<Blocks[]> {
    const partitions = Array.from({ length: routing ? partitionCount(routing) : 1 }, (): Blocks[number][] => []);
    const delivery: Spilling = { kind: 'spill', sink, folders: this.terms.folders, routing };
    const items =
      sink.rowLimit === undefined
        ? await this.runner.all<WrittenBatch>(pipelines, delivery, scope)
        : this.runner.stream<WrittenBatch>(pipelines, delivery, scope);
    let rows = 0;
    for await (const written of items) {
      for (const { partition, block } of written) {
        partitions[partition].push(block);
        this.runner.recorder.addSpilled(block.size);
        rows += block.rowCount;
      }
      if (rows >= (sink.rowLimit ?? Number.POSITIVE_INFINITY)) break;
    }
    return partitions;
  }
}

export function columnsOf({ attributes }: Pick<NamedRows, 'attributes'>): Expression[] {
  return attributes.map(reference);
}

export function asRows(rows: NamedRows): Rows {
  return { pipelines: rows.pipelines, columns: columnsOf(rows) };
}

export function isOutOfMemory(thrown: unknown): boolean {
  return thrown instanceof SqlError && thrown.errorClass === 'MEMORY_LIMIT_EXCEEDED';
}
