import type { UdfDefinition } from '../../plan/expression.ts';
import { type DataType, isFloating, isIntegral } from '../../types/data-type.ts';
import type { Value } from '../../types/value.ts';
import { fromJavaScript } from './from-javascript.ts';
import { loadedFunction, type UserFunction, udfFailure } from './load-udf.ts';
import { toJavaScript } from './to-javascript.ts';

/** What generated code needs to call a function by itself. */
export interface DirectUdf {
  readonly fn: UserFunction;
  /** Tells the functions of this thread apart. */
  readonly serial: number;
  readonly readResult: (result: unknown) => Value;
  readonly failure: (thrown: unknown) => Error;
}

const serials = new Map<UserFunction, number>();

/** Whether the arguments need no conversion, and a NULL in any of them means that there is no call. */
export function takesPlainValues({ argTypes, acceptsNulls }: UdfDefinition): boolean {
  return !acceptsNulls && argTypes.every((type) => isPrimitive(type) && type.kind !== 'bigint');
}

/** JavaScript would quietly compute with such a NULL as 0, so as in Spark the function is not called. */
function isPrimitive(type: DataType): boolean {
  return isIntegral(type) || isFloating(type) || type.kind === 'boolean';
}

export function directUdf(definition: UdfDefinition): DirectUdf {
  const fn = loadedFunction(definition);
  const serial = serials.get(fn) ?? serials.size;
  serials.set(fn, serial);
  const readResult = fromJavaScript(definition.returnType);
  return { fn, serial, readResult, failure: (thrown) => udfFailure(definition, thrown) };
}

export function scalarUdf(definition: UdfDefinition): (...values: Value[]) => Value {
  const fn = loadedFunction(definition);
  const readResult = fromJavaScript(definition.returnType);
  const convert = argumentConverter(definition);
  return (...values) => {
    try {
      const args = convert(values);
      return args === undefined ? null : readResult(fn(...args));
    } catch (thrown) {
      throw udfFailure(definition, thrown);
    }
  };
}

/** Gives the arguments in their JavaScript forms, or nothing where a NULL means that there is no call. */
export function argumentConverter({
  argTypes,
  acceptsNulls,
}: UdfDefinition): (values: readonly Value[]) => unknown[] | undefined {
  const converters = argTypes.map(toJavaScript);
  const skipsNull = argTypes.map((type) => !acceptsNulls && isPrimitive(type));
  return (values) => {
    if (values.some((value, index) => value === null && skipsNull[index])) return undefined;
    return values.map((value, index) => converters[index](value));
  };
}
