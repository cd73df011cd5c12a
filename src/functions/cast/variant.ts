import type { CastMode } from '../../plan/expression.ts';
import type { DataType } from '../../types/data-type.ts';
import { checkTimeZone } from '../../types/datetime/index.ts';
import type { Environment } from '../../types/environment.ts';
import type { Value, Variant } from '../../types/value.ts';
import { VariantNode } from '../variant/encoding/variant-node.ts';
import { variantOf } from '../variant/from-value.ts';
import { nodeCast } from '../variant/to-value.ts';
import { variantJson } from '../variant/write-json.ts';
import type { Converter } from './failures.ts';

/** Every cast with VARIANT on exactly one side. */
export function variantCast(from: DataType, to: DataType, mode: CastMode, env: Environment): Converter {
  if (to.kind === 'variant') return (value: Value) => variantOf(from, value);
  const cast = nodeCast(to, mode === 'try', env);
  return (variant: Variant) => cast(new VariantNode(variant));
}

/** A VARIANT as JSON. Result cells show its timestamps in UTC, whatever the session's zone. */
export function variantText(zone = checkTimeZone('UTC')): (variant: Variant) => string {
  return (variant) => variantJson(new VariantNode(variant), zone);
}
