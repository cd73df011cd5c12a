import { allOf, literal, reference } from '../../plan/build.ts';
import type { AggregateCall, Attribute, Expression } from '../../plan/expression.ts';
import { isVolatile } from '../../plan/expression-tree.ts';
import { idsOf, referencedColumns } from '../../plan/references.ts';
import { isHashable } from '../../planner/hashable-key.ts';
import type { AggregateStage, Grouping, Pipeline, Step } from '../../planner/physical-plan.ts';
import { BOOLEAN } from '../../types/data-type.ts';
import type { JobScope } from '../scheduling/job-scope.ts';
import type { Blocks } from './blocks.ts';
import { asRows, type NamedRows, type Spiller } from './spiller.ts';

type Aggregation = Pick<AggregateStage, 'pipelines' | 'grouping'>;

/** Rows for some of the aggregates. `mark` is true in them, and false in the rows for the others. */
interface Feed {
  readonly blocks: Blocks;
  readonly attributes: readonly Attribute[];
  readonly mark: Attribute;
}

export function hasDistinctValues({ aggregates }: Grouping): boolean {
  return aggregates.some(isSeparable);
}

/**
 * The distinct values of one group may not fit in memory. So each DISTINCT aggregate gets its values from a grouping of
 * its own, which can spill, and needs no set. The input must have the compared keys as its first columns.
 */
export async function withoutDistinct(
  input: NamedRows,
  grouping: Grouping,
  spiller: Spiller,
  scope: JobScope,
  group: (aggregation: Aggregation) => Promise<Blocks>,
): Promise<Aggregation> {
  const blocks = await spiller.write(asRows(input), scope);
  const everyRow: Feed = { blocks, attributes: input.attributes, mark: spiller.newAttribute(BOOLEAN) };
  const keyAttributes = input.attributes.slice(0, grouping.comparedKeyCount);
  // These rows come first, so that each group starts with one that has its other keys.
  const feeds = [everyRow];
  const aggregates: AggregateCall[] = [];
  for (const call of grouping.aggregates) {
    const conditions = call.filter === undefined ? [] : [call.filter];
    if (!isSeparable(call)) {
      aggregates.push({ ...call, filter: allOf([reference(everyRow.mark), ...conditions]) });
      continue;
    }
    const varying = call.args.filter(isVarying);
    const keys = [...keyAttributes.map(reference), ...varying];
    const filters = conditions.map((condition): Step => ({ kind: 'filter', condition }));
    const { pipelines } = spiller.read(blocks, input.attributes, filters);
    const distinct = await group({ pipelines, grouping: { keys, comparedKeyCount: keys.length, aggregates: [] } });
    const values = varying.map(({ type }) => spiller.newAttribute(type));
    const mark = spiller.newAttribute(BOOLEAN);
    feeds.push({ blocks: distinct, attributes: [...keyAttributes, ...values], mark });
    const args = call.args.map((arg) => (isVarying(arg) ? reference(values[varying.indexOf(arg)]) : arg));
    aggregates.push({ ...call, args, distinct: false, filter: reference(mark) });
  }
  return { pipelines: feeds.flatMap((feed) => padded(feed, feeds, spiller)), grouping: { ...grouping, aggregates } };
}

function isSeparable(call: AggregateCall): boolean {
  const varying = call.args.filter(isVarying);
  const isPlain = call.distinct === true && !call.orderBy?.length && !isVolatile(call);
  return isPlain && varying.length > 0 && varying.every(({ type }) => isHashable(type));
}

function isVarying(argument: Expression): boolean {
  return referencedColumns([argument]).size > 0;
}

function padded(feed: Feed, feeds: readonly Feed[], spiller: Spiller): readonly Pipeline[] {
  const present = idsOf(feed.attributes);
  const missing = feeds.flatMap(({ attributes }) => attributes.filter(({ id }) => !present.has(id)));
  const items = [
    ...missing.map((attribute) => ({ attribute, expression: literal(null, attribute.type) })),
    ...feeds.map(({ mark }) => ({ attribute: mark, expression: literal(mark === feed.mark, BOOLEAN) })),
  ];
  return spiller.read(feed.blocks, feed.attributes, [{ kind: 'project', items }]).pipelines;
}
