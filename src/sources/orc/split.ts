import { booleanOption } from '../../functions/options/format-options.ts';
import type { DataFile } from '../../plan/file-set.ts';
import type { ReadRequest, Split } from '../format.ts';
import { mayPassWithin } from '../value-ranges.ts';
import { boundsOf } from './metadata/statistics.ts';
import { type FileTraits, loadTail, type Stripe } from './metadata/tail.ts';
import { findColumn, type TypeNode } from './metadata/type-tree.ts';

/** One stripe, with all that a reader needs from the file's tail. Its `estimatedRows` is exact. */
export interface StripeSplit extends Split {
  readonly index: number;
  readonly stripe: Stripe;
  /** One for each requested column; absent where the file lacks it. */
  readonly columns: readonly (TypeNode | undefined)[];
  readonly traits: FileTraits;
}

export async function splitIntoStripes(file: DataFile, request: ReadRequest): Promise<StripeSplit[]> {
  const { schema, ordinals, ranges, options, env, storage } = request;
  const tail = await loadTail(file, storage);
  // Old versions of Hive kept the names of columns only in the metastore.
  const lacksNames = tail.columns.every(({ name }) => /^_col\d+$/.test(name));
  const isPositional = booleanOption(options, 'orc.force.positional.evolution', false) || lacksNames;
  const nodes = schema.map(({ name }, ordinal) =>
    isPositional ? tail.columns.at(ordinal) : findColumn(tail.columns, name, env.caseSensitive),
  );
  const mayMatch = (index: number): boolean =>
    [...ranges].every(([ordinal, range]) => {
      const node = nodes.at(ordinal);
      const statistics = node && tail.stripeStatistics.at(index)?.at(node.id);
      if (node === undefined || statistics === undefined) return true;
      const { type } = schema[ordinal];
      return !statistics.isAllNull && mayPassWithin(range, boundsOf(statistics, node, type), type);
    });
  const columns = ordinals.map((ordinal) => nodes[ordinal]);
  const stripes = tail.stripes
    .map((stripe, index) => ({
      file,
      start: index,
      estimatedRows: stripe.rowCount,
      index,
      stripe,
      columns,
      traits: tail.traits,
    }))
    .filter(({ estimatedRows, index }) => estimatedRows > 0 && mayMatch(index));
  if (request.skipped) request.skipped.rowGroups += tail.stripes.length - stripes.length;
  return stripes;
}
