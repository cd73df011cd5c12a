import { type BoundRelation, qualified } from '../../../analyzer/names/bound-relation.ts';
import { scanOf, withPaddedChars } from '../../../analyzer/relations/table.ts';
import type { RowBinder } from '../../../analyzer/row-binder.ts';
import { SqlError } from '../../../errors/sql-error.ts';
import { structField } from '../../../functions/access/extract.ts';
import type * as ast from '../../../parser/ast/index.ts';
import { reference } from '../../../plan/build.ts';
import type { Expression } from '../../../plan/expression.ts';
import { isVolatile } from '../../../plan/expression-tree.ts';
import { withFileColumn } from '../../../plan/file-column.ts';
import { outputOf } from '../../../plan/plan-tree.ts';
import type { AddFile } from '../../../sources/delta/log/actions.ts';
import type { TableState } from '../../../sources/delta/log/snapshot.ts';
import { fileSetOf } from '../../../sources/delta/read/data-files.ts';
import { type DeltaColumn, layoutOf } from '../../../sources/delta/table/layout.ts';
import { BIGINT, INT, structType } from '../../../types/data-type.ts';
import type { StatementContext } from '../../statement/statement-context.ts';
import type { Target } from '../target.ts';

/** The table that a statement changes, as the statement sees it. */
export interface Subject {
  readonly target: Target;
  /** It may have gained columns, which the statement can assign and cannot read. */
  readonly table: TableState;
  readonly alias?: string;
}

/** A scan of some files of that table. */
export interface TargetRows extends BoundRelation {
  readonly definitions: readonly DeltaColumn[];
  /** Of all the columns. */
  readonly values: readonly Expression[];
  /** The place of a row's file among those that were given. */
  readonly fileNumber: Expression;
  /** Differs between the rows of a file. */
  readonly rowNumber: Expression;
}

export function targetRows(
  { target, table, alias }: Subject,
  files: readonly AddFile[],
  binder: RowBinder,
  context: StatementContext,
): TargetRows {
  const { ids } = context;
  // The files may be about to leave the table, so they would only crowd the cache.
  const env = { ...context.env, settings: { ...context.env.settings, 'firesteel.cache.auto': 'false' } };
  const fileSet = { ...fileSetOf(table, files, env), confinement: context.session.confinement };
  const numbers = new Map(fileSet.files.map((file, index) => [file, index]));
  const fileNumber = ids.attribute('file_number', INT);
  const position = ids.attribute('position', structType([{ name: 'row', type: BIGINT }]));
  const numbered = withFileColumn(
    scanOf(target.name.join('.'), fileSet, ids),
    fileNumber,
    (file) => numbers.get(file) ?? null,
  );
  const counting = { ...numbered, files: { ...numbered.files, rowIndexOrdinal: numbered.files.schema.length } };
  const plan = withPaddedChars(
    withFileColumn(counting, position, () => [null]),
    binder.context,
  );
  const definitions = layoutOf(table).columns;
  const attributes = outputOf(plan).slice(0, definitions.length);
  return {
    plan,
    columns: qualified(
      attributes.slice(0, layoutOf(target.snapshot).columns.length),
      alias === undefined ? target.name : [alias],
    ),
    definitions,
    values: attributes.map(reference),
    fileNumber: reference(fileNumber),
    rowNumber: structField(reference(position), 0, env),
  };
}

/** A condition is evaluated once to find the files, and again to rewrite them. */
export function bindRepeatable(node: ast.Expression, input: BoundRelation, binder: RowBinder): Expression {
  const condition = binder.condition(node, input);
  if (!isVolatile(condition)) return condition;
  const sentence = 'A condition that chooses the rows to change must give the same answer each time.';
  throw new SqlError('INVALID_NON_DETERMINISTIC_EXPRESSIONS', sentence, { position: node.position });
}
