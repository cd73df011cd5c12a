import { ifThenElse, literal } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import { BOOLEAN, INT } from '../../types/data-type.ts';
import { evaluateOnce } from '../binding/evaluate-once.ts';
import { castToCommonType } from '../coercion/common-type.ts';
import { bindCase } from '../coercion/conditions.ts';
import { type CallSite, type ScalarFunction, scalar } from '../definition.ts';
import { repeated, strict } from '../parameters.ts';
import { caseLabel } from '../text/expression-label.ts';

const ZERO = literal(0, INT);

function coalesce({ name, args, env }: CallSite): Expression {
  const values = castToCommonType(`The arguments of \`${name}\``, args, env);
  return { kind: 'coalesce', args: values, type: values[0].type };
}

function choose(call: CallSite, condition: Expression): Expression {
  const [result, otherwise] = castToCommonType(`The results of \`${call.name}\``, call.args.slice(1), call.env);
  return ifThenElse(condition, result, otherwise);
}

function nullIfEqual(call: CallSite, other: Expression): Expression {
  return evaluateOnce(call.args[0], call, (value) =>
    ifThenElse(call.call('=', value, other), literal(null, value.type), value),
  );
}

/** Splits `when`'s arguments into pairs of condition and result, and the one left over. */
function branchesOf<T>(args: readonly T[]): [branches: { when: T; result: T }[], otherwise: T | undefined] {
  const branches = Array.from({ length: args.length >> 1 }, (_, pair) => ({
    when: args[2 * pair],
    result: args[2 * pair + 1],
  }));
  return [branches, args[2 * branches.length]];
}

export const CHOICE_FUNCTIONS: readonly ScalarFunction[] = [
  scalar({
    name: 'if',
    summary: 'The second argument where the condition is true, and else the third.',
    example: ["SELECT if(7 > 3, 'more', 'less')", 'more'],
    parameters: { condition: strict(BOOLEAN), ifTrue: 'any', ifFalse: 'any' },
    collation: 'shared',
    label: (args) => `(IF(${args.join(', ')}))`,
    rewrite: (call) => choose(call, call.args[0]),
  }),
  scalar({
    name: 'when',
    summary: 'CASE: the result after the first condition that is true, and else the last argument or NULL.',
    example: ["SELECT CASE WHEN 7 < 3 THEN 'less' ELSE 'more' END", 'more'],
    parameters: { conditionsAndResults: repeated('any', 2) },
    label: (args) => caseLabel(...branchesOf(args)),
    rewrite: (call) => bindCase(...branchesOf(call.args), call),
  }),
  scalar({
    name: 'coalesce',
    summary: 'The first argument that is not NULL.',
    example: ['SELECT coalesce(NULL, 7, 8)', '7'],
    parameters: { values: repeated('any', 1) },
    collation: 'shared',
    rewrite: coalesce,
  }),
  scalar({
    name: 'nvl',
    aliases: ['ifnull'],
    summary: 'The value, or the fallback where the value is NULL.',
    example: ["SELECT nvl(NULL, 'unknown')", 'unknown'],
    parameters: { value: 'any', fallback: 'any' },
    rewrite: coalesce,
  }),
  scalar({
    name: 'nvl2',
    summary: 'The second argument where the first is not NULL, and else the third.',
    example: ["SELECT nvl2(7, 'known', 'unknown')", 'known'],
    parameters: { value: 'any', ifPresent: 'any', ifNull: 'any' },
    rewrite: (call) => choose(call, call.call('isnotnull', call.args[0])),
  }),
  scalar({
    name: 'nullif',
    summary: 'NULL where the two arguments are equal, and else the first.',
    example: ["SELECT nullif('n/a', 'n/a'), nullif('red', 'n/a')", 'NULL\tred'],
    parameters: { value: 'any', other: 'any' },
    rewrite: (call) => nullIfEqual(call, call.args[1]),
  }),
  scalar({
    name: 'nullifzero',
    summary: 'NULL for zero, and else the value.',
    example: ['SELECT nullifzero(0.0), nullifzero(7)', 'NULL\t7'],
    parameters: { value: 'any' },
    rewrite: (call) => nullIfEqual(call, ZERO),
  }),
  scalar({
    name: 'zeroifnull',
    summary: 'Zero for NULL, and else the value.',
    example: ['SELECT zeroifnull(NULL), zeroifnull(7)', '0\t7'],
    parameters: { value: 'any' },
    rewrite: (call) => coalesce({ ...call, args: [call.args[0], ZERO] }),
  }),
];
