import type { Expression, UdfDefinition } from '../../plan/expression.ts';
import type { StructType } from '../../types/data-type.ts';
import type { Row, Value } from '../../types/value.ts';
import { castTo } from '../coercion/index.ts';
import { type Accumulator, aggregate, type FunctionDefinition, generator } from '../definition.ts';
import { fromJavaScript, wrongValue } from './from-javascript.ts';
import { loadedFunction, udfFailure } from './load-udf.ts';
import { argumentConverter } from './scalar-udf.ts';

// Users' aggregates and table functions run as two internal functions, whose options are the user's definition.

function guarded<Args extends unknown[], Result>(
  udf: UdfDefinition,
  action: (...args: Args) => Result,
): (...args: Args) => Result {
  return (...args) => {
    try {
      return action(...args);
    } catch (thrown) {
      throw udfFailure(udf, thrown);
    }
  };
}

function accumulatorFor(udf: UdfDefinition): Accumulator {
  const [init, add, merge, finish] = ['init', 'add', 'merge', 'finish'].map((member) => loadedFunction(udf, member));
  const convert = argumentConverter(udf);
  const readResult = fromJavaScript(udf.returnType);
  return {
    create: guarded(udf, () => init()),
    add: guarded(udf, (state, ...values: Value[]) => {
      const args = convert(values);
      return args === undefined ? state : add(state, ...args);
    }),
    merge: guarded(udf, merge),
    finish: guarded(udf, (state) => readResult(finish(state))),
  };
}

function rowsFor(udf: UdfDefinition): (...values: Value[]) => Row[] {
  const rows = loadedFunction(udf, 'rows');
  const convert = argumentConverter(udf);
  const readRow = fromJavaScript(udf.returnType);
  const nulls = (udf.returnType as StructType).fields.map(() => null);
  return guarded(udf, (...values: Value[]) => {
    const args = convert(values);
    const given = args === undefined ? [] : rows(...args);
    if (!(Symbol.iterator in Object(given))) throw wrongValue(given, 'an array or an iterator of rows');
    return Array.from(given as Iterable<unknown>, (row) => (readRow(row) as Row | null) ?? nulls);
  });
}

const javaScriptAggregate = aggregate<UdfDefinition>({
  name: 'javascript_aggregate',
  parameters: {},
  acceptsNulls: true,
  accumulate: ({ options }) => accumulatorFor(options),
});

const javaScriptRows = generator<UdfDefinition>({
  name: 'javascript_rows',
  parameters: {},
  acceptsNulls: true,
  prepare: ({ options }) => rowsFor(options),
});

export const UDF_CARRIERS: readonly FunctionDefinition[] = [javaScriptAggregate, javaScriptRows];

/** A definition through which a user's aggregate or table function binds like a built-in one. */
export function asBuiltin(udf: UdfDefinition): FunctionDefinition {
  return {
    ...(udf.form === 'aggregate' ? javaScriptAggregate : javaScriptRows),
    parameters: Object.fromEntries(udf.argTypes.map((type, index) => [`arg${index + 1}`, type])),
    bind: ({ args, env }) => ({
      type: udf.returnType,
      args: args.map((arg, index) => castTo(arg, udf.argTypes[index], env)),
      options: udf,
    }),
  };
}

/** The user's function that a node calls, if it calls one. */
export function udfOf(node: Expression): UdfDefinition | undefined {
  if (node.kind === 'udf') return node.definition;
  const isCarrier =
    (node.kind === 'call' || node.kind === 'aggregate') && UDF_CARRIERS.some(({ name }) => name === node.name);
  return isCarrier ? (node.options as UdfDefinition) : undefined;
}
