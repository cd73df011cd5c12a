import { SqlError } from '../../errors/sql-error.ts';
import { anyOf, literal } from '../../plan/build.ts';
import type { Case, Expression } from '../../plan/expression.ts';
import { isFoldable } from '../../plan/references.ts';
import { BOOLEAN, type DataType, isOrderable, VOID } from '../../types/data-type.ts';
import type { Environment } from '../../types/environment.ts';
import { typeSql } from '../../types/type-names.ts';
import type { Value } from '../../types/value.ts';
import { dataTypeMismatch, notOrderable } from '../binding/errors.ts';
import { evaluateOnce } from '../binding/evaluate-once.ts';
import { castImplementation } from '../cast/index.ts';
import type { BindContext } from '../definition.ts';
import { caseLabel, labelOf } from '../text/expression-label.ts';
import { sameStructure } from './cast-rules.ts';
import { castTo } from './cast-to.ts';
import { padForComparison } from './char-padding.ts';
import { checkDeterminate, unifyCollations } from './collation.ts';
import { castToCommonType, widerType } from './common-type.ts';
import { operandsDiffer } from './operands.ts';

/** AND or OR over two or more terms. */
export function bindJunction(kind: 'and' | 'or', terms: readonly Expression[], { env }: BindContext): Expression {
  const isBoolean = ({ type }: Expression): boolean => type.kind === 'boolean';
  const mayCastStrings = env.ansi && terms.some(isBoolean);
  const misfit = terms.findIndex(
    (term) => !isBoolean(term) && term.type.kind !== 'void' && !(mayCastStrings && term.type.kind === 'string'),
  );
  if (misfit < 0) return { kind, terms: terms.map((term) => castTo(term, BOOLEAN, env)), type: BOOLEAN };
  const pair = misfit === 0 ? terms.slice(0, 2) : terms.slice(misfit - 1, misfit + 1);
  const operator = kind.toUpperCase();
  if (!sameStructure(pair[0].type, pair[1].type)) throw operandsDiffer(operator, pair);
  throw dataTypeMismatch('BINARY_OP_WRONG_TYPE', `\`${operator}\` needs BOOLEAN, not ${typeSql(pair[0].type)}.`);
}

export function bindCase(
  branches: Case['branches'],
  otherwise: Expression | undefined,
  { env }: BindContext,
): Expression {
  const written = unifyCollations([...branches.map(({ result }) => result), otherwise ?? literal(null, VOID)], env);
  const results = castToCommonType('The results of CASE', written, env);
  const texts = branches.map(({ when }, index) => ({ when: labelOf(when), result: labelOf(written[index]) }));
  return {
    kind: 'case',
    branches: branches.map(({ when }, index) => ({ when: asCondition(when, env), result: results[index] })),
    otherwise: results[branches.length],
    type: results[0].type,
    label: caseLabel(texts, otherwise && labelOf(written[branches.length])),
  };
}

function asCondition(when: Expression, env: Environment): Expression {
  if (when.type.kind === 'boolean' || when.kind === 'parameter') return castTo(when, BOOLEAN, env);
  throw dataTypeMismatch(
    'UNEXPECTED_INPUT_TYPE',
    `A condition must be BOOLEAN, but ${labelOf(when)} is ${typeSql(when.type)}.`,
  );
}

/** `input IN (list)`: one lookup among the constants, and a comparison with each other item. */
export function bindIn(input: Expression, list: readonly Expression[], context: BindContext): Expression {
  const { env } = context;
  const operands = unifyCollations([input, ...list], env);
  checkDeterminate('IN', operands);
  const [value, ...items] = castToCommonType('The operands of IN', padForComparison(operands, context), env, typeForIn);
  if (!isOrderable(value.type)) throw notOrderable('in', value.type);
  const constants = items.map((item) => constantValue(item, context));
  const values = constants.filter((constant) => constant !== undefined);
  const others = items.filter((_, index) => constants[index] === undefined);
  const test = (operand: Expression): Expression => {
    const lookup: Expression[] = values.length > 0 ? [{ kind: 'inList', input: operand, values, type: BOOLEAN }] : [];
    const equalities = others.map(
      (item): Expression => ({ kind: 'call', name: '=', args: [operand, item], env, type: BOOLEAN }),
    );
    return anyOf([...lookup, ...equalities]);
  };
  const isUsedOnce = others.length === 0 || items.length === 1;
  const label = `(${labelOf(operands[0])} IN (${operands.slice(1).map(labelOf).join(', ')}))`;
  return { ...(isUsedOnce ? test(value) : evaluateOnce(value, context, test)), label };
}

function typeForIn(types: readonly DataType[], env: Environment): DataType | undefined {
  return widerType(types, env) ?? (types.every((type) => sameStructure(type, types[0])) ? types[0] : undefined);
}

/** Nothing for an item that fails: its error belongs to the rows that reach it. */
function constantValue(item: Expression, context: BindContext): Value | undefined {
  if (item.kind === 'literal') return item.value;
  if (!isFoldable(item)) return undefined;
  try {
    if (item.kind !== 'cast' || item.input.kind !== 'literal' || item.input.value === null)
      return context.evaluate(item);
    return castImplementation(item.input.type, item.type, item.mode, item.env)(item.input.value as never);
  } catch (thrown) {
    if (thrown instanceof SqlError) return undefined;
    throw thrown;
  }
}
