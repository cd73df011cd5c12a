import { heapAllocator } from '../../columns/allocator.ts';
import type { Batch } from '../../columns/column.ts';
import { gatherBatch, rowRange } from '../../columns/gather.ts';
import { reference } from '../../plan/build.ts';
import type { Attribute } from '../../plan/expression.ts';
import type { ColumnOrder, Pipeline, SortStage, WindowSpec } from '../../planner/physical-plan.ts';
import { sortInMemory, storeAsOne } from '../in-memory-stages.ts';
import type { JobScope } from '../scheduling/job-scope.ts';
import { rowComparator } from '../sorting/row-comparator.ts';
import { type Blocks, bytesIn, packed, rowsIn, sliceOf } from './blocks.ts';
import { orderOfKeys } from './routing.ts';
import { asRows, type Spiller } from './spiller.ts';

const MOST_SPLITTERS = 63;
const SAMPLES_PER_SPLITTER = 8;

/** Divides rows into ranges of their keys, and sorts one at a time. Gives them in order, with the window's columns. */
export function spillSort(
  stage: SortStage,
  window: WindowSpec | undefined,
  spiller: Spiller,
  output: JobScope,
): Promise<Blocks> {
  return spiller.runner.inScope(async (scope) => {
    const blocks = await spiller.write(stage.rows, scope);
    const attributes = stage.rows.columns.map(({ type }) => spiller.newAttribute(type));
    const sort = new RangeSort({ stage, attributes, window, allRows: rowsIn(blocks), spiller, output });
    return sliceOf(await sort.run(blocks, stage.offset + stage.count), stage.offset, stage.count);
  });
}

interface SortTerms {
  readonly stage: SortStage;
  readonly attributes: readonly Attribute[];
  readonly window: WindowSpec | undefined;
  readonly allRows: number;
  readonly spiller: Spiller;
  readonly output: JobScope;
}

class RangeSort {
  private readonly terms: SortTerms;
  /** A window's partition stays within one range. */
  private readonly keys: readonly ColumnOrder[];

  constructor(terms: SortTerms) {
    this.terms = terms;
    this.keys = terms.window?.partitionBy ?? terms.stage.order;
  }

  /** May leave out the rows after the first `wanted`. */
  async run(blocks: Blocks, wanted: number, hasOneKey = this.keys.length === 0): Promise<Blocks> {
    const { spiller, attributes, window, allRows, output } = this.terms;
    if (blocks.length === 0 || wanted <= 0) return [];
    if (hasOneKey && window === undefined) return spiller.write(asRows(spiller.read(blocks, attributes)), output);
    const sorted = spiller.fits(blocks, allRows)
      ? await spiller.attempt(blocks, (memory) => this.sortAndWrite(blocks, memory))
      : undefined;
    if (sorted !== undefined) return sorted;
    return spiller.runner.inScope((scope) =>
      hasOneKey && window !== undefined ? this.pagedWindow(blocks, window, scope) : this.divide(blocks, wanted, scope),
    );
  }

  /** Each splitter's equals are set apart. So a frequent key ends up alone, and every other range is smaller. */
  private async divide(blocks: Blocks, wanted: number, scope: JobScope): Promise<Blocks> {
    const { spiller, attributes, allRows } = this.terms;
    const rows = rowsIn(blocks);
    const routing = { kind: 'range', splitters: await this.chooseSplitters(blocks), keys: this.keys } as const;
    const ranges = await spiller.writeByRange(spiller.read(blocks, attributes), routing, scope);
    const firstsOfOneKey = new Map(
      ranges.filter((_, index) => index % 2 === 1).map((range) => [range[0], range.length]),
    );
    const loads = packed(ranges, (count, bytes) => count < rows && spiller.loadsFor(count, bytes, allRows) <= 1);
    const sorted: Blocks[] = [];
    let stillWanted = wanted;
    for (const load of loads) {
      sorted.push(await this.run(load, stillWanted, firstsOfOneKey.get(load[0]) === load.length));
      stillWanted -= rowsIn(load);
    }
    return sorted.flat();
  }

  private chooseSplitters(blocks: Blocks): Promise<Batch> {
    const { spiller, attributes, allRows } = this.terms;
    const rows = rowsIn(blocks);
    const count = Math.min(Math.ceil(spiller.loadsFor(rows, bytesIn(blocks), allRows) * 2), MOST_SPLITTERS);
    const samples = evenlySpaced(rows, count * SAMPLES_PER_SPLITTER).flatMap((row) => sliceOf(blocks, row, 1));
    const columns = this.keys.map(({ ordinal }) => reference(attributes[ordinal]));
    return spiller.runner.inScope(async (memory) => {
      const { pipelines } = spiller.read(samples, attributes);
      const sample = await storeAsOne(
        pipelines,
        { kind: 'keep', sink: { kind: 'store', columns } },
        spiller.runner,
        memory,
      );
      const types = columns.map(({ type }) => type);
      const compare = rowComparator(sample, types, orderOfKeys(this.keys));
      const order = rowRange(0, sample.length).sort(compare);
      const chosen = evenlySpaced(sample.length, count).map((place) => order[place]);
      const distinct = chosen.filter((row, index) => index === 0 || compare(chosen[index - 1], row) !== 0);
      return gatherBatch(sample, Int32Array.from(distinct), heapAllocator);
    });
  }

  private async sortAndWrite(blocks: Blocks, memory: JobScope): Promise<Blocks> {
    const { spiller, stage, attributes, window } = this.terms;
    const { runner } = spiller;
    const rows = asRows(spiller.read(blocks, attributes));
    const whole = { ...stage, rows, offset: 0, count: Number.POSITIVE_INFINITY, rankLimit: undefined };
    const sorted = await sortInMemory(whole, runner, memory);
    return runner.withResult(stage.id, sorted, () => this.write({ kind: 'sorted', stage: stage.id, window }));
  }

  private async pagedWindow(blocks: Blocks, window: WindowSpec, scope: JobScope): Promise<Blocks> {
    const { stage, attributes } = this.terms;
    const byOrder = new RangeSort({
      ...this.terms,
      stage: { ...stage, order: window.orderBy },
      window: undefined,
      output: scope,
    });
    const sorted = await byOrder.run(blocks, Number.POSITIVE_INFINITY);
    const types = attributes.map(({ type }) => type);
    return this.write({ kind: 'spilled', blocks: sorted, ordinals: [], window: { ...window, types } });
  }

  private write(source: Pipeline['source']): Promise<Blocks> {
    const { spiller, stage, window, output } = this.terms;
    const added = (window?.functions ?? []).map(({ call }) => spiller.newAttribute(call.type));
    const attributes = [...this.terms.attributes, ...added];
    const pipelines = [{ source, attributes, steps: [], batchRows: stage.rows.pipelines[0].batchRows }];
    return spiller.write(asRows({ pipelines, attributes }), output);
  }
}

/** At most `count` different places among `size`. */
function evenlySpaced(size: number, count: number): number[] {
  const places = Math.min(count, size);
  return Array.from({ length: places }, (_, index) => Math.floor(((index + 1) * size) / (places + 1)));
}
