import type { CastMode } from '../../plan/expression.ts';
import {
  childTypes,
  type DataType,
  isFloating,
  isNumeric,
  isTimestamp,
  STRING,
  TINYINT,
} from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import { sameType } from '../../types/type-names.ts';
import type { MapValue, Row, Value } from '../../types/value.ts';
import { canUpCast, isNested, partsRelate } from '../coercion/cast-rules.ts';
import { datetimeCast } from '../datetime/casts.ts';
import type { Converter } from './failures.ts';
import { numberCast } from './from-number.ts';
import { stringCast } from './from-string.ts';
import { valueReader } from './from-untyped.ts';
import { nestedToString, scalarToString } from './to-string.ts';
import { variantCast, variantText } from './variant.ts';

/** The conversion for a cast that analysis has allowed. It is never given NULL. */
export function castImplementation(from: DataType, to: DataType, mode: CastMode, env: Environment): Converter {
  if (keepsValue(from, to)) return (value: Value) => value;
  if (from.postgres === 'unknown' && mode === 'ansi') return valueReader(to, env);
  if (from.kind === 'variant' || to.kind === 'variant') return variantCast(from, to, mode, env);
  if (!isNested(from)) return datetimeCast(from, to, mode, env) ?? scalarCast(from, to, mode);
  if (to.kind === 'string') return nestedToString(from, env, (part) => partToString(part, mode, env));
  return nestedCast(from, to, mode, env);
}

/** Whether the cast raises no error for any value. */
export function castNeverFails(from: DataType, to: DataType, mode: CastMode): boolean {
  if (mode === 'try' || to.kind === 'string' || keepsValue(from, to)) return true;
  if (isNested(from)) return partsRelate(from, to, (source, target) => castNeverFails(source, target, mode));
  if (from.kind === 'boolean') return castNeverFails(TINYINT, to, mode);
  if (from.kind === 'string') return to.kind === 'binary' || (mode === 'legacy' && isNumeric(to));
  if (isTimestamp(from)) return to.kind === 'date';
  if (!isNumeric(from)) return false;
  return to.kind === 'boolean' || isFloating(to) || (isNumeric(to) && (mode === 'legacy' || canUpCast(from, to)));
}

function keepsValue(from: DataType, to: DataType): boolean {
  if (isNested(from)) return partsRelate(from, to, keepsValue);
  return from.kind === 'void' || sameType(from, to) || (from.kind === 'string' && to.kind === 'string');
}

function partToString(part: DataType, mode: CastMode, env: Environment): Converter {
  return part.kind === 'variant' ? variantText() : castImplementation(part, STRING, mode, env);
}

function scalarCast(from: DataType, to: DataType, mode: CastMode): Converter {
  if (to.kind === 'string') return scalarToString(from, mode);
  if (from.kind === 'string') return stringCast(to, mode);
  if (from.kind !== 'boolean') return numberCast(from, to, mode);
  const fromNumber = numberCast(TINYINT, to, mode);
  return (value: boolean) => fromNumber(Number(value) as never);
}

function nestedCast(from: DataType, to: DataType, mode: CastMode, env: Environment): Converter {
  const targets = childTypes(to);
  const converters = childTypes(from).map((source, index) => {
    const convert = castImplementation(source, targets[index], mode, env);
    return (part: Value): Value => (part === null ? null : convert(part as never));
  });
  const convertFields = (fields: Row): Row => fields.map((field, index) => converters[index](field));
  if (from.kind === 'array') return (elements: Row) => elements.map(converters[0]);
  return from.kind === 'map' ? (entries: MapValue) => entries.map(convertFields) : convertFields;
}
