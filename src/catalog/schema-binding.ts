import type { SchemaBinding } from '../parser/ast/index.ts';
import { booleanSetting, type Environment } from '../types/environment.ts';
import type { ViewEntry } from './entries.ts';

export const BINDING_MODES_SETTING = 'spark.sql.legacy.viewSchemaBindingMode';

export function bindingModesEnabled(env: Environment): boolean {
  return booleanSetting(env, BINDING_MODES_SETTING, true);
}

/** For a persistent view that names none. */
export function defaultBinding(env: Environment): SchemaBinding | undefined {
  if (!bindingModesEnabled(env)) return undefined;
  return booleanSetting(env, 'spark.sql.legacy.viewSchemaCompensation', true) ? 'compensation' : 'binding';
}

export function effectiveBinding(view: ViewEntry, env: Environment): SchemaBinding {
  return bindingModesEnabled(env) ? (view.schemaBinding ?? 'binding') : 'compensation';
}
