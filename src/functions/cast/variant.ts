import { notImplemented } from '../../errors/sql-error.ts';
import type { CastMode } from '../../plan/expression.ts';
import type { DataType } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import { typeSql } from '../../types/type-names.ts';
import type { Variant } from '../../types/value.ts';
import type { Converter } from './failures.ts';

/** Every cast with VARIANT on exactly one side. */
export function variantCast(from: DataType, to: DataType, _mode: CastMode, _env: Environment): Converter {
  throw notImplemented(`casts from ${typeSql(from)} to ${typeSql(to)}`);
}

/** A VARIANT as a result cell shows it. */
export function variantText(_env: Environment): (value: Variant) => string {
  throw notImplemented('printing VARIANT values');
}
