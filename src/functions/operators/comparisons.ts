import { allOf } from '../../plan/build.ts';
import { BOOLEAN, type DataType, isFloating } from '../../types/data-type.ts';
import { presentComparator } from '../../types/ordering.ts';
import type { Value } from '../../types/value.ts';
import { evaluateOnce } from '../binding/evaluate-once.ts';
import { isNested } from '../coercion/cast-rules.ts';
import { padForComparison } from '../coercion/char-padding.ts';
import { bindIn } from '../coercion/conditions.ts';
import { coerceComparison } from '../coercion/operands.ts';
import { type ScalarFunction, scalar } from '../definition.ts';
import { repeated } from '../parameters.ts';
import { infixLabel } from './arithmetic.ts';
import { compareWithDecimalLiteral, compareWithTruthLiteral } from './literal-comparisons.ts';

type Predicate = (left: never, right: never) => boolean;
type Description = Pick<ScalarFunction, 'aliases' | 'summary' | 'example' | 'acceptsNulls'>;

function comparison(
  operator: string,
  predicateFor: (type: DataType) => Predicate,
  description: Description,
): ScalarFunction {
  return scalar({
    name: operator,
    ...description,
    parameters: { left: 'any', right: 'any' },
    collation: 'compared',
    label: (args, _call, result) => result.label ?? infixLabel(operator)(args),
    rewrite: (call) => compareWithDecimalLiteral(operator, call) ?? compareWithTruthLiteral(operator, call),
    neverFails: true,
    bind: (call) => {
      const [left, right] = padForComparison(call.args, call);
      return { type: BOOLEAN, args: coerceComparison(operator, [left, right], call.env) };
    },
    prepare: ({ argTypes }) => predicateFor(argTypes[0]),
  });
}

function byOrder(holds: (order: number) => boolean): (type: DataType) => Predicate {
  return (type) => {
    const compare = presentComparator(type);
    return (left, right) => holds(compare(left, right));
  };
}

function equality(type: DataType): Predicate {
  const needsOrder =
    isFloating(type) || isNested(type) || type.kind === 'binary' || (type.kind === 'string' && type.collation);
  return needsOrder ? byOrder((order) => order === 0)(type) : (left, right) => left === right;
}

function nullSafeEquality(type: DataType): Predicate {
  const equal = equality(type) as (left: Value, right: Value) => boolean;
  return (left: Value, right: Value) => (left === null || right === null ? left === right : equal(left, right));
}

export const COMPARISON_FUNCTIONS: readonly ScalarFunction[] = [
  comparison('=', equality, {
    aliases: ['=='],
    summary: 'Whether two values are equal.',
    example: ['SELECT 7 = 7.0', 'true'],
  }),
  comparison('<=>', nullSafeEquality, {
    summary: 'Whether two values are equal, where NULL equals NULL and nothing else.',
    example: ['SELECT NULL <=> NULL, 7 <=> NULL', 'true\tfalse'],
    acceptsNulls: true,
  }),
  comparison(
    '<',
    byOrder((order) => order < 0),
    {
      summary: 'Whether the left value sorts before the right one.',
      example: ["SELECT 'ant' < 'bee'", 'true'],
    },
  ),
  comparison(
    '<=',
    byOrder((order) => order <= 0),
    {
      summary: 'Whether the left value sorts before the right one, or equals it.',
      example: ['SELECT 7 <= 7', 'true'],
    },
  ),
  comparison(
    '>',
    byOrder((order) => order > 0),
    {
      summary: 'Whether the left value sorts after the right one.',
      example: ['SELECT array(2) > array(1, 9)', 'true'],
    },
  ),
  comparison(
    '>=',
    byOrder((order) => order >= 0),
    {
      summary: 'Whether the left value sorts after the right one, or equals it.',
      example: ['SELECT 6 >= 7', 'false'],
    },
  ),
  scalar({
    name: 'equal_null',
    summary: 'Compares as `<=>` does: NULL equals NULL and nothing else.',
    example: ['SELECT equal_null(NULL, NULL), equal_null(7, NULL)', 'true\tfalse'],
    parameters: { left: 'any', right: 'any' },
    collation: 'compared',
    rewrite: (call) => call.call('<=>', ...call.args),
  }),
  scalar({
    name: 'between',
    summary: 'Whether a value lies between two bounds, both included.',
    example: ['SELECT 7 BETWEEN 1 AND 7', 'true'],
    parameters: { input: 'any', lower: 'any', upper: 'any' },
    rewrite: (call) => {
      const [input, lower, upper] = call.args;
      return evaluateOnce(input, call, (value) =>
        allOf([call.call('>=', value, lower), call.call('<=', value, upper)]),
      );
    },
  }),
  scalar({
    name: 'in',
    summary: 'Whether a value equals one of a list.',
    example: ["SELECT 'b' IN ('a', 'b')", 'true'],
    parameters: { input: 'any', items: repeated('any', 1) },
    label: ([input, ...items]) => `(${input} IN (${items.join(', ')}))`,
    rewrite: (call) => bindIn(call.args[0], call.args.slice(1), call),
  }),
];
