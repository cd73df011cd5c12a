import { tooManySubqueryRows } from '../../codegen/support.ts';
import { TRUE } from '../../plan/build.ts';
import type { Attribute, Expression } from '../../plan/expression.ts';
import type { JoinTableStage, ProbeMode, ProbeStep, Rows, Step } from '../../planner/physical-plan.ts';
import { dropsUnmatched } from '../../planner/steps.ts';
import { buildInMemory } from '../in-memory-stages.ts';
import type { JobScope } from '../scheduling/job-scope.ts';
import { type Blocks, bytesIn, rowsIn, sliceOf } from './blocks.ts';
import { asRows, type Spiller } from './spiller.ts';

/** A partition that keeps this much of the table's rows when they are divided has a frequent key. */
const SKEWED_SHARE = 0.9;

/** Rows divided by the hash of their keys, which are their first columns. */
export interface JoinSide {
  readonly attributes: readonly Attribute[];
  readonly partitions: readonly Blocks[];
}

export interface SpilledTable extends JoinSide {
  readonly stage: JoinTableStage;
}

/** One pipeline that probes the table. A union has several. */
export interface Prober extends JoinSide {
  /** Steps that give meaning to the table's columns. */
  readonly decoding: readonly Step[];
  readonly probe: ProbeStep;
  /** What is kept of each row that the probe gives. */
  readonly columns: readonly Expression[];
}

export interface JoinTerms {
  readonly table: SpilledTable;
  readonly probers: readonly Prober[];
  /** Read from the table once all probes are done, by the joins that give its own rows. */
  readonly tableRows: readonly Rows[];
  /** The join may stop once it has given this many rows. */
  readonly enoughRows: number;
  readonly output: JobScope;
}

/** The blocks of each prober. As a result, they are followed by those of each reader of the table's rows. */
type BlocksOfEach = readonly Blocks[];

export async function spillTable(stage: JoinTableStage, spiller: Spiller, scope: JobScope): Promise<SpilledTable> {
  const rows = spiller.named(stage.rows);
  const partitions = await spiller.writeByHash(rows, stage.nullSafe.length, 0, scope);
  return { stage, attributes: rows.attributes, partitions };
}

/** Joins one partition of each side at a time, with an ordinary table and an ordinary probe. */
export class PartitionedJoin {
  private readonly terms: JoinTerms;
  private readonly spiller: Spiller;
  private readonly mode: ProbeMode;
  private readonly allRows: number;

  constructor(terms: JoinTerms, spiller: Spiller) {
    this.terms = terms;
    this.spiller = spiller;
    this.mode = terms.probers[0].probe.mode;
    this.allRows = rowsIn(terms.table.partitions.flat());
  }

  run(): Promise<BlocksOfEach> {
    const { table, probers } = this.terms;
    return this.joinAll(
      table.partitions,
      probers.map(({ partitions }) => partitions),
      0,
    );
  }

  private async joinAll(
    built: readonly Blocks[],
    probers: readonly (readonly Blocks[])[],
    level: number,
  ): Promise<BlocksOfEach> {
    const skewedRows = rowsIn(built.flat()) * SKEWED_SHARE;
    const results: BlocksOfEach[] = [];
    for (const [index, part] of built.entries()) {
      const probing = probers.map((partitions) => partitions[index]);
      const whole = await this.joinWhole(part, probing);
      if (whole !== undefined) results.push(whole);
      else if (rowsIn(part) > skewedRows) results.push(await this.joinInChunks(part, probing));
      else results.push(await this.divide(part, probing, level + 1));
      if (this.areEnough(results)) break;
    }
    return this.together(results);
  }

  /** Gives nothing where the table does not fit. */
  private async joinWhole(built: Blocks, probing: BlocksOfEach): Promise<BlocksOfEach | undefined> {
    const givesProbing = rowsIn(probing.flat()) > 0 && (built.length > 0 || !dropsUnmatched(this.mode));
    const givesTableRows = built.length > 0 && this.terms.tableRows.length > 0;
    if (!givesProbing && !givesTableRows) return this.together([]);
    if (!this.spiller.fits(built, this.allRows)) return undefined;
    return this.withTable(built, () => this.give(probing, (probe) => [probe]));
  }

  private divide(built: Blocks, probing: BlocksOfEach, level: number): Promise<BlocksOfEach> {
    const { spiller } = this;
    const { table, probers } = this.terms;
    return spiller.runner.inScope(async (scope) => {
      const divided = (blocks: Blocks, { attributes }: JoinSide): Promise<Blocks[]> =>
        spiller.writeByHash(spiller.read(blocks, attributes), table.stage.nullSafe.length, level, scope);
      const parts = await inTurn(probers, (prober, index) => divided(probing[index], prober));
      return this.joinAll(await divided(built, table), parts, level);
    });
  }

  /**
   * Where hashing cannot divide the table, its rows are loaded a chunk at a time. The probing rows that have found no
   * match so far are carried along. At the end they probe an empty table, which treats them as the mode says.
   */
  private async joinInChunks(built: Blocks, probing: BlocksOfEach): Promise<BlocksOfEach> {
    const { spiller } = this;
    const rows = rowsIn(built);
    const results: BlocksOfEach[] = [];
    let chunkRows = Math.ceil(rows / Math.max(spiller.loadsFor(rows, bytesIn(built), this.allRows), 2));
    let unmatched = probing;
    let unmatchedScope = spiller.runner.newScope();
    for (let done = 0; done < rows && !this.areEnough(results); ) {
      const scope = spiller.runner.newScope();
      const chunk = sliceOf(built, done, chunkRows);
      const outcome = await this.withTable(chunk, () => this.joinChunk(probing, unmatched, scope));
      if (outcome === undefined) {
        scope.release();
        chunkRows = Math.ceil(chunkRows / 2);
        continue;
      }
      unmatchedScope.release();
      [unmatched, unmatchedScope] = [outcome.unmatched, scope];
      results.push(outcome.given);
      done += chunkRows;
    }
    if (!this.areEnough(results)) results.push((await this.joinWhole([], unmatched)) as BlocksOfEach);
    unmatchedScope.release();
    return this.together(results);
  }

  private async joinChunk(
    probing: BlocksOfEach,
    unmatched: BlocksOfEach,
    scope: JobScope,
  ): Promise<{ given: BlocksOfEach; unmatched: BlocksOfEach }> {
    const { spiller, mode } = this;
    const none = probing.map(() => []);
    const givesOnce = mode === 'semi' || mode === 'mark';
    const given = await this.give(mode === 'anti' ? none : givesOnce ? unmatched : probing, matchingSteps);
    if (mode === 'inner' || mode === 'flagOnly') return { given, unmatched: none };
    const left = await inTurn(this.terms.probers, ({ attributes, decoding, probe }, index) =>
      spiller.write(asRows(spiller.read(unmatched[index], attributes, [...decoding, testing(probe, 'anti')])), scope),
    );
    const newlyMatched = rowsIn(unmatched.flat()) - rowsIn(left.flat());
    if (mode === 'single' && rowsIn(given.flat()) > newlyMatched) throw tooManySubqueryRows();
    return { given, unmatched: left };
  }

  private withTable<T>(built: Blocks, work: () => Promise<T>): Promise<T | undefined> {
    const { spiller } = this;
    const { stage, attributes } = this.terms.table;
    return spiller.attempt(built, async (memory) => {
      const rows = asRows(spiller.read(built, attributes));
      return spiller.runner.withResult(stage.id, await buildInMemory({ ...stage, rows }, spiller.runner, memory), work);
    });
  }

  private give(probing: BlocksOfEach, stepsOf: (probe: ProbeStep) => Step[]): Promise<BlocksOfEach> {
    const { probers, tableRows, enoughRows, output } = this.terms;
    const probes = probers.map(({ attributes, decoding, probe, columns }, index): Rows => {
      const { pipelines } = this.spiller.read(probing[index], attributes, [...decoding, ...stepsOf(probe)]);
      return { pipelines, columns };
    });
    return inTurn([...probes, ...tableRows], (rows) => this.spiller.write(rows, output, enoughRows));
  }

  private areEnough(results: readonly BlocksOfEach[]): boolean {
    return rowsIn(results.flat(2)) >= this.terms.enoughRows;
  }

  private together(results: readonly BlocksOfEach[]): BlocksOfEach {
    const { probers, tableRows } = this.terms;
    return [...probers, ...tableRows].map((_, index) => results.flatMap((result) => result[index]));
  }
}

/** What the probe gives for the rows that have a match, and nothing for the others. */
function matchingSteps(probe: ProbeStep): Step[] {
  const { mode, mark } = probe;
  if (mode === 'outer') return [{ ...probe, mode: 'inner' }];
  if (mode === 'single') return [testing(probe, 'semi'), probe];
  if (mode !== 'mark' || mark === undefined) return [probe];
  return [testing(probe, 'semi'), { kind: 'project', items: [{ attribute: mark, expression: TRUE }] }];
}

function testing(probe: ProbeStep, mode: ProbeMode): ProbeStep {
  return { ...probe, mode, flagsMatches: false, mark: undefined };
}

async function inTurn<T, R>(items: readonly T[], work: (item: T, index: number) => Promise<R>): Promise<R[]> {
  const results: R[] = [];
  for (const [index, item] of items.entries()) results.push(await work(item, index));
  return results;
}
