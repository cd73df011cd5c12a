import type { Expression } from '../../plan/expression.ts';
import { INT } from '../../types/data-type.ts';
import { writeColumn } from '../column-access.ts';
import type { Emitter } from '../emitter.ts';
import { compileKey, hashKeys } from '../keys.ts';
import { type Code, valueOperand } from '../operand.ts';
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
}

export function compileStore(out: Emitter, { columns, hashedKeyCount, rowLimit }: StoreSink): void {
  out.comment('store');
  const batch = out.hoist('output', 'task.sink');
  const builderOf = (ordinal: number): Code => out.hoist('builder', `${batch}.columns[${ordinal}]`);
  const row = out.define('outputRow', `${batch}.addRow()`);
  writeInParts(out, columns, (column, ordinal) => writeColumn(out, builderOf(ordinal), row, out.compile(column)));
  if (hashedKeyCount !== undefined) {
    const keys = columns.slice(0, hashedKeyCount).map((key) => compileKey(out, key));
    writeColumn(out, builderOf(columns.length), row, valueOperand(INT, hashKeys(out, keys)));
  }
  if (rowLimit !== undefined) out.lineIf(`${batch}.length >= ${out.constant('rowLimit', rowLimit)}`, SKIP_OTHER_ROWS);
}
