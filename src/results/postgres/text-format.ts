import type { DataType } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import { valueText } from '../../types/postgres/value-text.ts';
import type { Value } from '../../types/value.ts';
import { jsonText } from '../json-text.ts';
import { wireTypeOf } from './type-oids.ts';

/** Writes a value that is not NULL as Postgres would. What Postgres has no type for is written as JSON. */
export function postgresText(type: DataType, env: Environment): (value: Value) => string {
  return type.kind !== 'string' && wireTypeOf(type).name === 'json' ? jsonText(type, env) : valueText(type, env);
}
