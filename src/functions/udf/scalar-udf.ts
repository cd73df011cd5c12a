import type { UdfDefinition } from '../../plan/expression.ts';
import { type DataType, isFloating, isIntegral } from '../../types/data-type.ts';
import type { Value } from '../../types/value.ts';
import { fromJavaScript } from './from-javascript.ts';
import { loadedFunction, type UserFunction, udfFailure } from './load-udf.ts';
import { toJavaScript } from './to-javascript.ts';

type Implementation = (...values: Value[]) => Value;

export function scalarUdf(definition: UdfDefinition): Implementation {
  const fn = loadedFunction(definition);
  const { argTypes, acceptsNulls } = definition;
  const isDirect = !acceptsNulls && argTypes.every((type) => isPrimitive(type) && type.kind !== 'bigint');
  if (isDirect && argTypes.length === 1) return directUnary(fn, definition);
  if (isDirect && argTypes.length === 2) return directBinary(fn, definition);
  return converting(fn, definition);
}

/** JavaScript would quietly compute with such a NULL as 0, so as in Spark the function is not called. */
function isPrimitive(type: DataType): boolean {
  return isIntegral(type) || isFloating(type) || type.kind === 'boolean';
}

// The two direct forms pass numbers as they are, and allocate nothing for a row.
function directUnary(fn: UserFunction, definition: UdfDefinition): Implementation {
  const readResult = fromJavaScript(definition.returnType);
  return (value) => {
    try {
      return value === null ? null : readResult(fn(value));
    } catch (thrown) {
      throw udfFailure(definition, thrown);
    }
  };
}

function directBinary(fn: UserFunction, definition: UdfDefinition): Implementation {
  const readResult = fromJavaScript(definition.returnType);
  return (left, right) => {
    try {
      return left === null || right === null ? null : readResult(fn(left, right));
    } catch (thrown) {
      throw udfFailure(definition, thrown);
    }
  };
}

function converting(fn: UserFunction, definition: UdfDefinition): Implementation {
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
