import { reference } from '../../plan/build.ts';
import type { Attribute, Expression } from '../../plan/expression.ts';
import { isVolatile } from '../../plan/expression-tree.ts';
import { idsOf } from '../../plan/references.ts';
import { liveColumns } from '../../planner/live-columns.ts';
import type { Pipeline, ProbeStep, Rows, StageId, Step } from '../../planner/physical-plan.ts';
import type { JobScope } from '../scheduling/job-scope.ts';
import { PartitionedJoin, type Prober, type SpilledTable } from './spilled-join.ts';
import type { Spiller } from './spiller.ts';

/** What the sink of some pipelines computes, and after how many rows it stops. */
export interface Demand {
  readonly used: readonly Expression[];
  readonly enoughRows: number;
}

/** A pipeline in two parts. The rows pass between them on disk, with the columns that the second needs. */
interface Cut {
  readonly whole: Pipeline;
  readonly before: readonly Step[];
  readonly after: readonly Step[];
  readonly passed: readonly Attribute[];
}

/**
 * Runs the pipelines that use a spilled table as far as their join, and leaves its rows on disk. Gives the same
 * pipelines, with those rows as their source.
 */
export async function runUpToJoin(
  pipelines: readonly Pipeline[],
  { used, enoughRows }: Demand,
  table: SpilledTable,
  spiller: Spiller,
  output: JobScope,
): Promise<Pipeline[]> {
  const { id } = table.stage;
  const cut = (whole: Pipeline, at: number): Cut => {
    const after = whole.steps.slice(at);
    return { whole, before: whole.steps.slice(0, at), after, passed: liveColumns(after, used) };
  };
  const probing = pipelines.filter((from) => probeAt(from, id) >= 0).map((from) => cut(from, probeAt(from, id) + 1));
  const reading = pipelines
    .filter(({ source }) => source.kind === 'joinTable' && source.stage === id)
    .map((from) => cut(from, leadingFilterCount(from)));
  const tableRows = reading.map(
    ({ whole, before, passed }): Rows => ({ pipelines: [{ ...whole, steps: before }], columns: passed.map(reference) }),
  );
  // Stopping early would leave rows of the table wrongly unmatched.
  const mayStop = reading.length === 0 && probing.every(({ after }) => after.every(keepsEveryRow));
  const terms = { table, tableRows, enoughRows: mayStop ? enoughRows : Number.POSITIVE_INFINITY, output };
  const joined = await spiller.runner.inScope(async (scope) => {
    const probers: Prober[] = [];
    for (const part of probing) probers.push(await writeProber(part, spiller, scope));
    return new PartitionedJoin({ ...terms, probers }, spiller).run();
  });
  const rests = new Map(
    [...probing, ...reading].map(({ whole, passed, after }, index) => [
      whole,
      spiller.read(joined[index], passed, after),
    ]),
  );
  return pipelines.flatMap((pipeline) => rests.get(pipeline)?.pipelines ?? [pipeline]);
}

function keepsEveryRow({ kind }: Step): boolean {
  return kind === 'project' || kind === 'decode';
}

function probeAt({ steps }: Pipeline, table: StageId): number {
  return steps.findIndex((step) => step.kind === 'probe' && step.stage === table);
}

function leadingFilterCount({ steps }: Pipeline): number {
  const other = steps.findIndex((step) => step.kind !== 'filter' || isVolatile(step.condition));
  return other < 0 ? steps.length : other;
}

async function writeProber({ whole, before, passed }: Cut, spiller: Spiller, scope: JobScope): Promise<Prober> {
  const probe = before[before.length - 1] as ProbeStep;
  const tableIds = idsOf(probe.tableAttributes);
  const decoding = before.filter((step) => step.kind === 'decode' && tableIds.has(step.code.id));
  const steps = before.slice(0, -1).filter((step) => !decoding.includes(step));
  const columns = passed.map(reference);
  const keyIds = idsOf(probe.keys.filter((key) => key.kind === 'column'));
  const carried = liveColumns([...decoding, { ...probe, keys: [] }], columns).filter(({ id }) => !keyIds.has(id));
  const rows = spiller.named({ pipelines: [{ ...whole, steps }], columns: [...probe.keys, ...carried.map(reference)] });
  const partitions = await spiller.writeByHash(rows, probe.keys.length, 0, scope);
  const keys = rows.attributes.slice(0, probe.keys.length).map(reference);
  return { attributes: rows.attributes, partitions, decoding, probe: { ...probe, keys }, columns };
}
