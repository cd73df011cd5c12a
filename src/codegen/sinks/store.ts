import type { Expression } from '../../plan/expression.ts';
import type { ColumnOrder } from '../../planner/physical-plan.ts';
import { INT } from '../../types/data-type.ts';
import { asValue, writeColumn } from '../column-access.ts';
import type { Emitter } from '../emitter.ts';
import { compileKey, hashKeys } from '../keys.ts';
import { type Code, either, valueOperand } from '../operand.ts';
import { SKIP_OTHER_ROWS } from '../row-counters.ts';
import { writeInParts } from './split.ts';

/** Appends each row to `task.sink`, a BatchBuilder. */
export interface StoreSink {
  readonly kind: 'store';
  readonly columns: readonly Expression[];
  /** For a join table: the first columns are keys, and their hash is stored after the last column. */
  readonly hashedKeyCount?: number;
  /** Stop once the builder holds this many rows. */
  readonly rowLimit?: number;
  /** For a sort with a limit: rows whose number in this column comes after the builder's `cutoff` are left out. */
  readonly leadingKey?: Pick<ColumnOrder, 'ordinal' | 'descending'>;
}

export function compileStore(out: Emitter, sink: StoreSink): void {
  out.comment('store');
  const batch = out.hoist('output', 'task.sink');
  const { leadingKey, columns } = sink;
  if (leadingKey === undefined) {
    storeRow(out, batch, sink);
    return;
  }
  const { value, isNull } = asValue(out, out.compile(columns[leadingKey.ordinal]));
  const isTooLate = `(${value} ${leadingKey.descending ? '<' : '>'} ${out.hoist('cutoff', `${batch}.cutoff`)})`;
  out.when(either(isNull, `!${isTooLate}`), () => storeRow(out, batch, sink));
}

function storeRow(out: Emitter, batch: Code, { columns, hashedKeyCount, rowLimit }: StoreSink): void {
  const builderOf = (ordinal: number): Code => out.hoist('builder', `${batch}.columns[${ordinal}]`);
  const row = out.define('outputRow', `${batch}.addRow()`);
  writeInParts(out, columns, (column, ordinal) => writeColumn(out, builderOf(ordinal), row, out.compile(column)));
  if (hashedKeyCount !== undefined) {
    const keys = columns.slice(0, hashedKeyCount).map((key) => compileKey(out, key));
    writeColumn(out, builderOf(columns.length), row, valueOperand(INT, hashKeys(out, keys)));
  }
  if (rowLimit !== undefined) out.lineIf(`${batch}.length >= ${out.constant('rowLimit', rowLimit)}`, SKIP_OTHER_ROWS);
}
