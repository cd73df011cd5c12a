import type { Lambda } from '../../plan/expression.ts';
import { type ArrayType, arrayType, BOOLEAN, childTypes, type DataType, INT } from '../../types/data-type.ts';
import { typeName } from '../../types/type-names.ts';
import { dataTypeMismatch } from '../binding/errors.ts';
import { type CallSite, type ScalarFunction, scalar } from '../definition.ts';
import { LAMBDA, optional } from '../parameters.ts';
import { bindPredicate } from './predicate.ts';

// These have no implementation here: the code generator writes each as a loop, with the lambda's body inside it.

const ON_ELEMENTS = { expr: 'array', func: LAMBDA } as const;

function elementType({ args }: CallSite): DataType {
  return (args[0].type as ArrayType).element;
}

function elementAndIndex(call: CallSite): DataType[] {
  return call.lambdas[0].arity === 2 ? [elementType(call), INT] : [elementType(call)];
}

const bindSearch: ScalarFunction['bind'] = (call) => ({
  type: BOOLEAN,
  args: [call.args[0], bindPredicate(call, [elementType(call)])],
});

/** A type's name without the names of its fields. */
function shapeOf(type: DataType): string {
  return childTypes(type).length === 0 ? typeName(type) : `${type.kind}<${childTypes(type).map(shapeOf).join()}>`;
}

function bindMerge(call: CallSite): Lambda {
  const start = call.args[1].type;
  const merge = call.lambdas[0].bind([start, elementType(call)]);
  if (shapeOf(merge.type) === shapeOf(start)) return merge;
  const types = `${typeName(merge.type)}, where the start value is ${typeName(start)}`;
  throw dataTypeMismatch('UNEXPECTED_INPUT_TYPE', `The merging lambda of \`${call.name}\` gives ${types}.`);
}

export const ARRAY_LOOPS: readonly ScalarFunction[] = [
  scalar({
    name: 'transform',
    summary: 'Applies a lambda to each element of an array. A second parameter gets the index, from 0.',
    example: ['SELECT transform(array(10, 20), (x, i) -> x + i)', '[10,21]'],
    parameters: ON_ELEMENTS,
    bind: (call) => {
      const lambda = call.lambdas[0].bind(elementAndIndex(call));
      return { type: arrayType(lambda.type), args: [call.args[0], lambda] };
    },
  }),
  scalar({
    name: 'filter',
    summary: 'Keeps the elements for which a lambda is true. A second parameter gets the index, from 0.',
    example: ['SELECT filter(array(3, 8, 5), x -> x > 4)', '[8,5]'],
    parameters: ON_ELEMENTS,
    bind: (call) => ({ type: call.args[0].type, args: [call.args[0], bindPredicate(call, elementAndIndex(call))] }),
  }),
  scalar({
    name: 'exists',
    summary: 'Whether a lambda is true for some element of an array.',
    example: ['SELECT exists(array(3, 8), x -> x > 4)', 'true'],
    parameters: ON_ELEMENTS,
    bind: bindSearch,
  }),
  scalar({
    name: 'forall',
    summary: 'Whether a lambda is true for every element of an array.',
    example: ['SELECT forall(array(3, 8), x -> x > 4)', 'false'],
    parameters: ON_ELEMENTS,
    bind: bindSearch,
  }),
  scalar({
    name: 'aggregate',
    aliases: ['reduce'],
    summary: 'Folds an array into a start value with one lambda, and passes the outcome through another, if given.',
    example: ['SELECT aggregate(array(3, 8), 1, (product, x) -> product * x, product -> -product)', '-24'],
    parameters: { expr: 'array', start: 'any', merge: LAMBDA, finish: optional(LAMBDA) },
    label: (args, { name }) => {
      const identity = args.length < 4 ? ['lambdafunction(namedlambdavariable(), namedlambdavariable())'] : [];
      return `${name}(${[...args, ...identity].join(', ')})`;
    },
    bind: (call) => {
      const merge = bindMerge(call);
      const finish = call.lambdas.slice(1).map((lambda) => lambda.bind([call.args[1].type]));
      return { type: finish[0]?.type ?? call.args[1].type, args: [...call.args, merge, ...finish] };
    },
  }),
];
