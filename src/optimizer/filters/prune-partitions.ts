import { SqlError } from '../../errors/sql-error.ts';
import { conjuncts, literal } from '../../plan/build.ts';
import type { Attribute, Expression } from '../../plan/expression.ts';
import { someExpression, substitute } from '../../plan/expression-tree.ts';
import { type PartitionFilter, withFilesListed } from '../../plan/file-set.ts';
import type { Filter, Scan } from '../../plan/logical-plan.ts';
import { partitionFilter } from '../../sources/scan.ts';
import type { Row } from '../../types/value.ts';
import { columnsOf } from '../facts/columns.ts';
import { hasSubquery, hasVolatile } from '../facts/effects.ts';
import type { OptimizerContext, Rule } from '../rule.ts';

interface PartitionColumn {
  readonly attribute: Attribute;
  /** Its place among a file's partition values. */
  readonly index: number;
}

/**
 * Drops the files whose partition values fail a condition. The filter stays. Conditions after a volatile one are not
 * used, since that would change which rows it is evaluated on.
 */
export const prunePartitions: Rule<Filter> = {
  name: 'prunePartitions',
  kinds: ['filter'],
  order: 'bottomUp',
  rewrite(filter, context) {
    const scan = filter.input;
    if (scan.kind !== 'scan' || scan.files.partitionColumnCount === 0) return filter;
    const isWanted = wantedPartitions(scan, filter.condition, context);
    const listed = withFilesListed(scan.files, isWanted);
    const files = listed.files.filter((file) => isWanted(file.partitionValues));
    if (listed === scan.files && files.length === listed.files.length) return filter;
    return { ...filter, input: { ...scan, files: { ...listed, files } } };
  },
};

function wantedPartitions(scan: Scan, condition: Expression, context: OptimizerContext): PartitionFilter {
  const columns = partitionColumnsOf(scan);
  // Ranges are far cheaper to test than expressions, and often leave few partitions.
  const filters = [partitionFilter(scan)];
  for (const term of conjuncts(condition)) {
    if (hasVolatile(term)) break;
    const used = columns.filter(({ attribute }) => columnsOf(term).includes(attribute.id));
    if (used.length === columnsOf(term).length && canEvaluate(term)) filters.push(mayPass(term, used, context));
  }
  return (values) => filters.every((passes) => passes(values));
}

function partitionColumnsOf({ files, output, ordinals }: Scan): PartitionColumn[] {
  const first = files.schema.length - files.partitionColumnCount;
  return ordinals.flatMap((ordinal, position) =>
    ordinal < first || ordinal === files.rowIndexOrdinal
      ? []
      : [{ attribute: output[position], index: ordinal - first }],
  );
}

function canEvaluate(term: Expression): boolean {
  return !hasSubquery(term) && !someExpression(term, ({ kind }) => kind === 'udf');
}

function mayPass(term: Expression, columns: readonly PartitionColumn[], context: OptimizerContext): PartitionFilter {
  const evaluate = (partitionValues: Row): boolean => {
    const values = columns.map(
      ({ attribute: { id, type }, index }) => [id, literal(partitionValues[index], type)] as const,
    );
    try {
      return context.evaluate(substitute(term, new Map(values))) === true;
    } catch (thrown) {
      // The filter raises the error, if a row reaches it.
      if (thrown instanceof SqlError) return true;
      throw thrown;
    }
  };
  // The files of one partition are neighbours.
  let last: { readonly values: Row; readonly passes: boolean } | undefined;
  return (values) => {
    if (columns.some(({ index }) => index >= values.length)) return true;
    const isSame = columns.every(({ index }) => Object.is(last?.values[index], values[index]));
    if (last === undefined || !isSame) last = { values, passes: evaluate(values) };
    return last.passes;
  };
}
