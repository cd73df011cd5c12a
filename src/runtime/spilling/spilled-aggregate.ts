import { reference } from '../../plan/build.ts';
import type { Attribute } from '../../plan/expression.ts';
import { referencedColumns } from '../../plan/references.ts';
import type { AggregateStage, Grouping, Pipeline } from '../../planner/physical-plan.ts';
import { groupInMemory } from '../in-memory-stages.ts';
import type { JobScope } from '../scheduling/job-scope.ts';
import { shiftSeeds } from '../shift-seeds.ts';
import { type Blocks, rowsIn } from './blocks.ts';
import { hasDistinctValues, withoutDistinct } from './distinct-values.ts';
import { asRows, isOutOfMemory, type NamedRows, type Spiller } from './spiller.ts';

/** Rows that stay together through this many divisions are taken for one group. */
const MOST_FUTILE_DIVISIONS = 2;

/**
 * Divides an aggregate's input by the hash of its keys, and groups one partition at a time. Gives the keys, then the
 * aggregates. The rows of a group keep their order.
 */
export async function spillAggregate(stage: AggregateStage, spiller: Spiller, output: JobScope): Promise<Blocks> {
  const { keys, comparedKeyCount, aggregates } = stage.grouping;
  const compared = keys.slice(0, comparedKeyCount);
  // Arguments are left to the partition's own loop, where a FILTER guards them.
  const inputs = referencedColumns([...keys.slice(comparedKeyCount), ...aggregates]);
  for (const key of compared) if (key.kind === 'column') inputs.delete(key.id);
  const input = spiller.named({ pipelines: stage.pipelines, columns: [...compared, ...inputs.values()] });
  const namedKeys = keys.map((key, index) => (index < comparedKeyCount ? reference(input.attributes[index]) : key));
  const grouping: Grouping = { keys: namedKeys, comparedKeyCount, aggregates };

  return spiller.runner.inScope(async (scope) => {
    if (!hasDistinctValues(grouping))
      return new PartitionedAggregate({ ...stage, grouping }, spiller, output).divide(input, 0, 0);
    const plain = await withoutDistinct(input, grouping, spiller, scope, (part) =>
      spillAggregate({ ...stage, ...part }, spiller, scope),
    );
    try {
      return await spiller.runner.inScope((memory) => groupAndWrite({ ...stage, ...plain }, spiller, memory, output));
    } catch (thrown) {
      if (!isOutOfMemory(thrown) || comparedKeyCount === 0) throw thrown;
      return spillAggregate({ ...stage, ...plain }, spiller, output);
    }
  });
}

/** One group with no DISTINCT cannot be divided. */
export function canSpillAggregate({ grouping }: AggregateStage): boolean {
  return grouping.comparedKeyCount > 0 || hasDistinctValues(grouping);
}

class PartitionedAggregate {
  private stage: AggregateStage;
  private readonly spiller: Spiller;
  private readonly output: JobScope;

  constructor(stage: AggregateStage, spiller: Spiller, output: JobScope) {
    this.stage = stage;
    this.spiller = spiller;
    this.output = output;
  }

  divide(input: NamedRows, level: number, futileDivisions: number): Promise<Blocks> {
    return this.spiller.runner.inScope(async (scope) => {
      const all = await this.spiller.writeByHash(input, this.stage.grouping.comparedKeyCount, level, scope);
      const partitions = all.filter((blocks) => rowsIn(blocks) > 0);
      const futile = partitions.length === 1 ? futileDivisions + 1 : 0;
      const groups: Blocks[] = [];
      for (const blocks of partitions) groups.push(await this.group(blocks, input.attributes, level, futile));
      return groups.flat();
    });
  }

  private async group(
    blocks: Blocks,
    attributes: readonly Attribute[],
    level: number,
    futile: number,
  ): Promise<Blocks> {
    const { spiller, output } = this;
    const input = spiller.read(blocks, attributes);
    const stage = { ...this.stage, pipelines: input.pipelines };
    this.stage = { ...stage, grouping: shiftSeeds(stage.grouping) };
    const work = (memory: JobScope): Promise<Blocks> => groupAndWrite(stage, spiller, memory, output);
    if (futile === MOST_FUTILE_DIVISIONS) return spiller.runner.inScope(work);
    return (await spiller.attempt(blocks, work)) ?? this.divide(input, level + 1, futile);
  }
}

async function groupAndWrite(
  stage: AggregateStage,
  spiller: Spiller,
  memory: JobScope,
  output: JobScope,
): Promise<Blocks> {
  const { id, grouping } = stage;
  const { runner } = spiller;
  const attributes = [...grouping.keys, ...grouping.aggregates].map(({ type }) => spiller.newAttribute(type));
  const source = { kind: 'groups', stage: id, grouping } as const;
  const reader: Pipeline = { source, attributes, steps: [], batchRows: stage.pipelines[0].batchRows };
  return runner.withResult(id, await groupInMemory(stage, runner, memory), () =>
    spiller.write(asRows({ pipelines: [reader], attributes }), output),
  );
}
