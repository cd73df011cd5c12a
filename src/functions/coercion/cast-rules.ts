import type { CastMode } from '../../plan/expression.ts';
import {
  childTypes,
  containsType,
  type DataType,
  isAnsiInterval,
  isIntegral,
  isNumeric,
  isTimestamp,
} from '../../types/data-type.ts';
import { sameType } from '../../types/type-names.ts';
import { decimalFor, holdsDecimal } from './decimal-types.ts';

type TypeRelation = (from: DataType, to: DataType) => boolean;

const NUMERIC_PRECEDENCE: readonly DataType['kind'][] = ['tinyint', 'smallint', 'int', 'bigint', 'float', 'double'];

/** The place of a numeric type from TINYINT up to DOUBLE. DECIMAL and other types have -1. */
export function numericRank(type: DataType): number {
  return NUMERIC_PRECEDENCE.indexOf(type.kind);
}

export function isNested({ kind }: DataType): boolean {
  return kind === 'array' || kind === 'map' || kind === 'struct';
}

/** A single value in Spark's sense, which leaves out VOID and the legacy interval. */
export function isAtomic(type: DataType): boolean {
  return !isNested(type) && type.kind !== 'void' && type.kind !== 'calendarInterval';
}

export function isDateOrTimestamp(type: DataType): boolean {
  return type.kind === 'date' || isTimestamp(type);
}

export function isExactNumeric(type: DataType): boolean {
  return isIntegral(type) || type.kind === 'decimal';
}

/** Whether both are nested in the same way, with `relation` holding between their parts. */
export function partsRelate(from: DataType, to: DataType, relation: TypeRelation): boolean {
  if (from.kind !== to.kind || !isNested(from)) return false;
  const sources = childTypes(from);
  const targets = childTypes(to);
  return sources.length === targets.length && sources.every((source, index) => relation(source, targets[index]));
}

/** Equal but for the names of fields. */
export function sameStructure(left: DataType, right: DataType): boolean {
  return isNested(left) ? partsRelate(left, right, sameStructure) : sameType(left, right);
}

/** Whether CAST may be written between the types. */
export function canCast(from: DataType, to: DataType, mode: CastMode): boolean {
  if (from.kind === 'void' || to.kind === 'string') return true;
  if (from.kind === 'variant') return fitsVariant(to, true);
  if (to.kind === 'variant') return fitsVariant(from, false);
  if (from.kind === 'map' && to.kind === 'map' && mode !== 'ansi' && mayBecomeNull(from.key, to.key)) return false;
  if (isNested(from) || isNested(to)) return partsRelate(from, to, (source, target) => canCast(source, target, mode));
  return canCastScalar(from, to) || (mode === 'legacy' && isLegacyOnlyCast(from, to));
}

function canCastScalar(from: DataType, to: DataType): boolean {
  if (from.kind === to.kind) return true;
  if (from.kind === 'string') return to.kind !== 'void';
  if (isNumeric(from) && (isNumeric(to) || to.kind === 'boolean' || to.kind === 'timestamp')) return true;
  if (from.kind === 'boolean' || from.kind === 'timestamp') {
    if (isNumeric(to)) return true;
  }
  if (isDateOrTimestamp(from)) return isDateOrTimestamp(to);
  if (isAnsiInterval(from) || from.kind === 'time') return isExactNumeric(to);
  return isExactNumeric(from) && isAnsiInterval(to);
}

function isLegacyOnlyCast(from: DataType, to: DataType): boolean {
  if (from.kind === 'date') return to.kind === 'boolean' || isNumeric(to);
  if (from.kind === 'timestamp') return to.kind === 'boolean';
  if (from.kind === 'boolean') return to.kind === 'timestamp';
  return isIntegral(from) && to.kind === 'binary';
}

function fitsVariant(type: DataType, allowObjects: boolean): boolean {
  return !containsType(type, (part) => {
    if (part.kind === 'map') return !allowObjects || part.key.kind !== 'string';
    if (part.kind === 'struct') return !allowObjects;
    return isAnsiInterval(part) || ['calendarInterval', 'time', 'void'].includes(part.kind);
  });
}

/** Whether a cast that raises no errors can give NULL for a value. */
export function mayBecomeNull(from: DataType, to: DataType): boolean {
  if (from.kind === 'void' || sameType(from, to)) return false;
  if (from.kind === 'variant') return true;
  if (from.kind === 'string') return to.kind !== 'binary' && to.kind !== 'string';
  if (to.kind === 'string') return false;
  if (from.kind === 'date') return to.kind !== 'timestamp';
  if (to.kind === 'date') return from.kind !== 'timestamp';
  if (to.kind === 'decimal') {
    const hasRoomToRoundUp = from.kind === 'decimal' && to.precision - to.scale > from.precision - from.scale;
    return !hasRoomToRoundUp && !canUpCast(from, to);
  }
  return isNumeric(from) && !isIntegral(from) && (isIntegral(to) || to.kind === 'timestamp');
}

/** Whether every value survives the cast. */
export function canUpCast(from: DataType, to: DataType): boolean {
  if (from.kind === 'void' || sameType(from, to)) return true;
  if (to.kind === 'string') return !isNested(from);
  if (to.kind === 'decimal') return isExactNumeric(from) && holdsDecimal(to, decimalFor(from));
  if (from.kind === 'decimal') return isIntegral(to) && from.scale === 0 && from.precision < decimalFor(to).precision;
  if (isNumeric(from) && isNumeric(to)) return numericRank(from) < numericRank(to);
  if (isDateOrTimestamp(from) && isTimestamp(to)) return true;
  if (from.kind === 'timestamp') return to.kind === 'bigint';
  if (from.kind === 'bigint') return to.kind === 'timestamp';
  return isAnsiInterval(from) ? from.kind === to.kind : partsRelate(from, to, canUpCast);
}

/** Whether the SQL standard lets a value of one type be stored in a column of the other. */
export function canStoreAssign(from: DataType, to: DataType): boolean {
  if (from.kind === 'void' || from.postgres === 'unknown') return true;
  if (isNested(from)) return partsRelate(from, to, canStoreAssign);
  if (isAnsiInterval(from) && from.kind === to.kind) return sameType(from, to);
  if (from.kind === to.kind || to.kind === 'string') return true;
  return (isNumeric(from) && isNumeric(to)) || (isDateOrTimestamp(from) && isDateOrTimestamp(to));
}
