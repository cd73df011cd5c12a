import { redefine } from '../../../sources/delta/define/define-table.ts';
import { type Matching, withIncomingFields } from '../../../sources/delta/define/evolve-schema.ts';
import type { TableState } from '../../../sources/delta/log/snapshot.ts';
import { schemaFields } from '../../../sources/delta/table/layout.ts';
import { schemaString } from '../../../sources/delta/table/schema.ts';
import type { Field } from '../../../types/data-type.ts';
import { booleanSetting, type Environment } from '../../../types/environment.ts';

export const EVOLUTION_SETTING = 'spark.databricks.delta.schema.autoMerge.enabled';

export function evolvesByDefault(env: Environment): boolean {
  return booleanSetting(env, EVOLUTION_SETTING, false);
}

/** The table with the columns and fields that only the incoming rows have. It is the same object where there are none. */
export function evolved(table: TableState, incoming: readonly Field[], matching: Matching): TableState {
  const present = schemaFields(table);
  const fields = withIncomingFields(present, incoming, matching);
  return schemaString(fields) === schemaString(present) ? table : redefine(table, { fields });
}
