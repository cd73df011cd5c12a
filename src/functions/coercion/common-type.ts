import type { Expression } from '../../plan/expression.ts';
import { stringTypeOf } from '../../types/collations/names.ts';
import {
  arrayType,
  BIGINT,
  type DataType,
  DOUBLE,
  type Field,
  isAnsiInterval,
  isFloating,
  isIntegral,
  isNumeric,
  mapType,
  type StructType,
  structType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  VOID,
} from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import { sameType } from '../../types/type-names.ts';
import { differentTypes } from '../binding/errors.ts';
import { isAtomic, isDateOrTimestamp, mayBecomeNull, numericRank } from './cast-rules.ts';
import { castTo } from './cast-to.ts';
import { unifyCollations } from './collation.ts';
import { decimalFor, holdsDecimal, widerDecimal } from './decimal-types.ts';
import { withContextTypes } from './untyped.ts';

type TypeMerger = (left: DataType, right: DataType, env: Environment) => DataType | undefined;

const INTERVAL_FIELDS: readonly string[] = ['year', 'month', 'day', 'hour', 'minute', 'second'];

/** The narrowest type that holds both, with no change to a decimal's digits and no promotion of strings. */
export function tightestType(left: DataType, right: DataType, env: Environment): DataType | undefined {
  if (right.kind === 'void' || sameType(left, right)) return left;
  if (left.kind === 'void') return right;
  if (isNumeric(left) && isNumeric(right)) return tightestNumeric(left, right, env);
  if (isDateOrTimestamp(left) && isDateOrTimestamp(right)) {
    return left.kind === 'timestamp' || right.kind === 'timestamp' ? TIMESTAMP : TIMESTAMP_NTZ;
  }
  if (left.kind === 'time' && right.kind === 'time') return left.precision > right.precision ? left : right;
  if (left.kind === 'string' && right.kind === 'string') {
    return left.collation === right.collation ? stringTypeOf(left.collation) : undefined;
  }
  if (isAnsiInterval(left) && isAnsiInterval(right) && left.kind === right.kind) {
    const fields = INTERVAL_FIELDS.filter((field) =>
      [left.start, left.end, right.start, right.end].some((used) => used === field),
    );
    return { kind: left.kind, start: fields[0], end: fields.at(-1) } as DataType;
  }
  return mergeNested(left, right, env, tightestType);
}

function tightestNumeric(left: DataType, right: DataType, env: Environment): DataType | undefined {
  if (left.kind === 'decimal') return isIntegral(right) && holdsDecimal(left, decimalFor(right)) ? left : undefined;
  if (right.kind === 'decimal') return tightestNumeric(right, left, env);
  const wider = numericRank(left) > numericRank(right) ? left : right;
  return env.ansi && wider.kind === 'float' ? DOUBLE : wider;
}

/** The type in which the branches of CASE, the sides of UNION or the elements of an array meet. */
export function widerType(types: readonly DataType[], env: Environment): DataType | undefined {
  // Without ANSI mode a string absorbs types that have nothing else in common, so strings go first.
  const ordered = env.ansi ? types : [...types.filter(isStringLike), ...types.filter((type) => !isStringLike(type))];
  return mergeAll(ordered, env, widerOfTwo);
}

export function widerTypeWithoutStrings(types: readonly DataType[], env: Environment): DataType | undefined {
  return mergeAll(types, env, widerWithoutStrings);
}

/** Casts all to their wider type. `subject` names them in the error: "The arguments of `coalesce`". */
export function castToCommonType(
  subject: string,
  operands: readonly Expression[],
  env: Environment,
  findType: typeof widerType = widerType,
): Expression[] {
  const collated = unifyCollations(
    withContextTypes(operands, env, (known) => findType(known, env)),
    env,
  );
  const types = collated.map((operand) => operand.type);
  const type = findType(types, env);
  if (type === undefined) throw differentTypes(subject, types);
  return collated.map((operand) => castTo(operand, type, env));
}

/** In ANSI mode, the type to which a string and a value of type `other` are both cast. */
export function ansiTypeBesideString(other: DataType): DataType | undefined {
  if (isIntegral(other)) return BIGINT;
  if (isNumeric(other)) return DOUBLE;
  return isAtomic(other) && !isAnsiInterval(other) && other.kind !== 'string' ? other : undefined;
}

function isStringLike(type: DataType): boolean {
  return type.kind === 'array' ? isStringLike(type.element) : type.kind === 'string';
}

function mergeAll(types: readonly DataType[], env: Environment, merge: TypeMerger): DataType | undefined {
  return types.reduce<DataType | undefined>((merged, type) => merged && merge(merged, type, env), VOID);
}

function widerOfTwo(left: DataType, right: DataType, env: Environment): DataType | undefined {
  return (
    tightestType(left, right, env) ??
    widerWithDecimal(left, right, env) ??
    promoteString(left, right, env) ??
    promoteString(right, left, env) ??
    mergeNested(left, right, env, widerOfTwo)
  );
}

function widerWithoutStrings(left: DataType, right: DataType, env: Environment): DataType | undefined {
  return (
    tightestType(left, right, env) ??
    widerWithDecimal(left, right, env) ??
    mergeNested(left, right, env, widerWithoutStrings)
  );
}

function widerWithDecimal(left: DataType, right: DataType, env: Environment): DataType | undefined {
  if (!isNumeric(left) || !isNumeric(right)) return undefined;
  if (isFloating(left) || isFloating(right)) return DOUBLE;
  const wider = widerDecimal(decimalFor(left), decimalFor(right), env);
  return left.postgres === 'numeric' || right.postgres === 'numeric' ? { ...wider, postgres: 'numeric' } : wider;
}

function promoteString(string: DataType, other: DataType, env: Environment): DataType | undefined {
  if (string.kind !== 'string' || other.kind === 'string') return undefined;
  if (env.ansi) return ansiTypeBesideString(other);
  return isAtomic(other) && other.kind !== 'binary' && other.kind !== 'boolean' ? string : undefined;
}

function mergeNested(left: DataType, right: DataType, env: Environment, merge: TypeMerger): DataType | undefined {
  if (left.kind === 'array' && right.kind === 'array') {
    const element = merge(left.element, right.element, env);
    return element && arrayType(element);
  }
  if (left.kind === 'map' && right.kind === 'map') {
    const key = merge(left.key, right.key, env);
    const value = merge(left.value, right.value, env);
    if (key === undefined || mayBecomeNull(left.key, key) || mayBecomeNull(right.key, key)) return undefined;
    return value && mapType(key, value);
  }
  return left.kind === 'struct' && right.kind === 'struct' ? mergeStructs(left, right, env, merge) : undefined;
}

function mergeStructs(left: StructType, right: StructType, env: Environment, merge: TypeMerger): DataType | undefined {
  if (left.fields.length !== right.fields.length) return undefined;
  const fields: Field[] = [];
  for (const [index, { name, type }] of left.fields.entries()) {
    const other = right.fields[index];
    const isSameName = env.caseSensitive ? name === other.name : name.toLowerCase() === other.name.toLowerCase();
    const merged = isSameName ? merge(type, other.type, env) : undefined;
    if (merged === undefined) return undefined;
    fields.push({ name, type: merged });
  }
  return structType(fields);
}
