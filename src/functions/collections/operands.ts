import type { Expression } from '../../plan/expression.ts';
import { type ArrayType, arrayType, type DataType, isOrderable, mapType } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import { typeSql } from '../../types/type-names.ts';
import { dataTypeMismatch, notOrderable, unexpectedInputType } from '../binding/errors.ts';
import { castTo, tightestType, widerTypeWithoutStrings } from '../coercion/index.ts';
import type { CallSite } from '../definition.ts';

/** Finds the type in which a collection's members meet another value. ANSI mode has no bearing on it. */
export type Meeting = (member: DataType, other: DataType, env: Environment) => DataType | undefined;

export const TIGHTEST: Meeting = (member, other, env) => tightestType(member, other, { ...env, ansi: false });

export const WIDER: Meeting = (member, other, env) => widerTypeWithoutStrings([member, other], { ...env, ansi: false });

export function elementOf(arrayOfElements: DataType): DataType {
  return (arrayOfElements as ArrayType).element;
}

export function checkOrderable({ name }: CallSite, type: DataType): void {
  if (!isOrderable(type)) throw notOrderable(name, type);
}

export function refuseUntypedNull({ name, args }: CallSite): void {
  if (args.some(({ type }) => type.kind === 'void')) {
    throw dataTypeMismatch('NULL_TYPE', `\`${name}\` does not take a NULL that has no type.`);
  }
}

/** The first argument and the last, as an array and a value of its element type. */
export function arrayAndElement(call: CallSite, meet: Meeting): [array: Expression, element: Expression] {
  const { name, args, env } = call;
  const [array, element] = [args[0], args[args.length - 1]];
  if (array.type.kind !== 'array') throw unexpectedInputType(call, 0, 'an array');
  const type = meet(array.type.element, element.type, env);
  if (type !== undefined) return [castTo(array, arrayType(type), env), castTo(element, type, env)];
  const sentence = `\`${name}\` cannot use ${typeSql(element.type)} as an element of ${typeSql(array.type)}.`;
  throw dataTypeMismatch('ARRAY_FUNCTION_DIFF_TYPES', sentence);
}

/** The two arguments, as a map and a value of its key type. */
export function mapAndKey(call: CallSite, meet: Meeting): [map: Expression, key: Expression] {
  const { name, env } = call;
  const [map, key] = call.args;
  if (map.type.kind !== 'map') throw unexpectedInputType(call, 0, 'a map');
  const type = meet(map.type.key, key.type, env);
  if (type !== undefined) return [castTo(map, mapType(type, map.type.value), env), castTo(key, type, env)];
  const sentence = `\`${name}\` cannot use ${typeSql(key.type)} as a key of ${typeSql(map.type)}.`;
  throw dataTypeMismatch('MAP_FUNCTION_DIFF_TYPES', sentence);
}

/** The two arguments, as arrays of one type whose elements can be compared. */
export function comparableArrays(call: CallSite): Expression[] {
  const { name, args, env } = call;
  const [left, right] = args.map(({ type }) => type);
  const type = left.kind === 'array' && right.kind === 'array' ? TIGHTEST(left, right, env) : undefined;
  if (type === undefined) {
    const sentence = `\`${name}\` needs two arrays of one type, not ${typeSql(left)} and ${typeSql(right)}.`;
    throw dataTypeMismatch('BINARY_ARRAY_DIFF_TYPES', sentence);
  }
  checkOrderable(call, type);
  return args.map((arg) => castTo(arg, type, env));
}
