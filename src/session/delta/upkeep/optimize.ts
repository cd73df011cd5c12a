import { RowBinder } from '../../../analyzer/row-binder.ts';
import { findByName, quoteName } from '../../../catalog/names.ts';
import { locationUri } from '../../../catalog/paths.ts';
import { notImplemented, SqlError } from '../../../errors/sql-error.ts';
import type * as ast from '../../../parser/ast/index.ts';
import { findNodes } from '../../../parser/find-nodes.ts';
import { literal } from '../../../plan/build.ts';
import type { LogicalPlan } from '../../../plan/logical-plan.ts';
import { type AddFile, totalSize } from '../../../sources/delta/log/actions.ts';
import { layoutOf } from '../../../sources/delta/table/layout.ts';
import { partitionTextReader } from '../../../sources/delta/table/partition-values.ts';
import { targetFileSize } from '../../../sources/delta/table/properties.ts';
import { RowKind } from '../../../sources/delta/write/table-writer.ts';
import { BIGINT, DOUBLE, type Field, INT, isOrderable, STRING, structType } from '../../../types/data-type.ts';
import type { Row } from '../../../types/value.ts';
import { type Listing, listing } from '../../statement/action.ts';
import { projectColumns } from '../../statement/run-plan.ts';
import type { StatementContext } from '../../statement/statement-context.ts';
import { FilteredChange, predicateParameter } from '../rows/filtered-change.ts';
import { targetRows } from '../rows/target-rows.ts';
import { openForWriting, type Target } from '../target.ts';
import { type Write, writeAndCommit } from '../writing.ts';
import { inZOrder } from './z-order.ts';

const counts = (...names: string[]): Field[] => names.map((name) => ({ name, type: BIGINT }));
const SIZES = structType([
  ...counts('min', 'max'),
  { name: 'avg', type: DOUBLE },
  ...counts('totalFiles', 'totalSize'),
]);
const METRICS = structType([
  ...counts('numFilesAdded', 'numFilesRemoved'),
  { name: 'filesAdded', type: SIZES },
  { name: 'filesRemoved', type: SIZES },
  ...counts('partitionsOptimized', 'totalConsideredFiles', 'totalFilesSkipped'),
]);
const COLUMNS = [
  { name: 'path', type: STRING },
  { name: 'metrics', type: METRICS },
];

/** Joins small files and drops deleted rows or, with ZORDER BY, sorts all of each partition. */
export async function optimize(statement: ast.Optimize, context: StatementContext): Promise<Listing> {
  const target = await openForWriting(statement.name, 'OPTIMIZE', context);
  const base = target.snapshot;
  checkRequest(statement, target, context);
  await rowsInOrder(statement, target, [], context);
  return listing(COLUMNS, async () => {
    const { where, zOrderBy } = statement;
    const all = [...base.files.values()];
    const considered = where
      ? [...(await new FilteredChange({ target, table: base, where }, context).matchesIn(all)).keys()]
      : all;
    const partitions = byPartition(considered, target, context);
    const groups =
      zOrderBy.length > 0
        ? partitions
        : partitions.map((files) => worthJoining(files, target)).filter((files) => files.length > 0);
    const removed = groups.flat();
    const describe: Write['describe'] = ({ added }) => {
      if (removed.length === 0) return undefined;
      const parameters = {
        predicate: predicateParameter(where),
        zOrderBy: JSON.stringify(zOrderBy.map((path) => path.join('.'))),
      };
      const metrics = {
        numRemovedFiles: removed.length,
        numRemovedBytes: totalSize(removed),
        numAddedFiles: added.length,
        numAddedBytes: totalSize(added),
      };
      return { base, operation: 'OPTIMIZE', parameters, metrics, removed, keepsRows: true };
    };
    // One partition at a time, so that no sort holds more.
    async function* plans(): AsyncGenerator<LogicalPlan> {
      for (const files of groups) yield await rowsInOrder(statement, target, files, context);
    }
    const { added } = await writeAndCommit({ table: base, plans: plans(), isByPartition: true, describe }, context);
    const files = [added.length, removed.length, sizesOf(added), sizesOf(removed)];
    return [[locationUri(base.root), [...files, groups.length, considered.length, considered.length - removed.length]]];
  });
}

function checkRequest({ where, zOrderBy }: ast.Optimize, { snapshot }: Target, { env }: StatementContext): void {
  if (snapshot.domains.has('delta.clustering')) throw notImplemented('OPTIMIZE of a table with CLUSTER BY');
  const isPartitionColumn = (path: readonly string[]): boolean =>
    path.length === 1 && findByName(layoutOf(snapshot).partitionColumns, path[0], env) !== undefined;
  const other = where && findNodes(where.tree, 'column').find(({ parts }) => !isPartitionColumn(parts));
  if (other !== undefined) {
    const sentence = `The condition of OPTIMIZE can use only partition columns, and not ${quoteName(other.parts)}.`;
    throw new SqlError('DELTA_NON_PARTITION_COLUMN_REFERENCE', sentence, { position: other.position });
  }
  const constant = zOrderBy.find(isPartitionColumn);
  if (constant === undefined) return;
  throw new SqlError('DELTA_ZORDERING_ON_PARTITION_COLUMN', `${quoteName(constant)} is the same throughout each file.`);
}

function byPartition(files: readonly AddFile[], { snapshot }: Target, { env }: StatementContext): AddFile[][] {
  const textsOf = partitionTextReader(layoutOf(snapshot).partitionColumns, env);
  const partitions = new Map<string, AddFile[]>();
  for (const file of files) {
    const key = JSON.stringify(textsOf(file));
    if (partitions.get(key)?.push(file) === undefined) partitions.set(key, [file]);
  }
  return [...partitions.values()];
}

function worthJoining(files: readonly AddFile[], { snapshot }: Target): AddFile[] {
  const wanted = files.filter(
    ({ size, deletionVector }) => deletionVector || size < targetFileSize(snapshot.metadata) / 2,
  );
  return wanted.length > 1 || wanted.some(({ deletionVector }) => deletionVector) ? wanted : [];
}

function rowsInOrder(
  { zOrderBy, position }: ast.Optimize,
  target: Target,
  files: readonly AddFile[],
  context: StatementContext,
): Promise<LogicalPlan> {
  return context.analyze((analysis) => {
    const binder = new RowBinder(analysis);
    const rows = targetRows({ target, table: target.snapshot }, files, binder, context);
    const keys = zOrderBy.map((parts) => binder.value({ kind: 'column', position, parts }, rows));
    if (!keys.every(({ type }) => isOrderable(type)))
      throw new SqlError('INVALID_STATEMENT', 'ZORDER BY needs columns that can be sorted.');
    const ordered = keys.length === 0 ? rows.plan : inZOrder(rows.plan, keys, context);
    return projectColumns(ordered, context, () => [...rows.values, literal(RowKind.copied, INT)]);
  });
}

function sizesOf(files: readonly AddFile[]): Row {
  const sizes = files.map(({ size }) => size).sort((left, right) => left - right);
  const total = totalSize(files);
  return [sizes.at(0) ?? null, sizes.at(-1) ?? null, total / Math.max(sizes.length, 1), sizes.length, total];
}
