import { conjuncts } from '../build.ts';
import { asConstantComparison, type ConstantComparison, equalitySides } from '../comparison.ts';
import type { ColumnId, Expression } from '../expression.ts';
import { type ColumnEstimate, type Estimate, estimateExpression, withRows } from './estimate.ts';
import { asNumber, isDiscrete } from './leaves.ts';

const UNKNOWN_SELECTIVITY = 0.2;
const UNKNOWN_DISTINCT_VALUES = 20;

/** The share of rows that a condition keeps, and what it leaves of the column that it tests. */
interface Restriction {
  readonly share: number;
  readonly narrowed?: readonly [ColumnId, ColumnEstimate];
}

export function estimateFiltered(input: Estimate, condition: Expression): Estimate {
  const { share, remaining } = restrictAll(input, condition);
  return withRows(remaining, input.rows * share);
}

export function selectivity(condition: Expression, input: Estimate): number {
  return restrictAll(input, condition).share;
}

/** Each conjunct sees what those before it left, so two bounds on a column make one range. */
function restrictAll(input: Estimate, condition: Expression): { share: number; remaining: Estimate } {
  const columns = new Map<ColumnId, ColumnEstimate>();
  const remaining: Estimate = { rows: input.rows, column: (id) => columns.get(id) ?? input.column(id) };
  let share = 1;
  for (const term of conjuncts(condition)) {
    const restriction = restrict(term, remaining);
    share *= restriction.share;
    if (restriction.narrowed) columns.set(...restriction.narrowed);
  }
  return { share, remaining };
}

function restrict(term: Expression, input: Estimate): Restriction {
  if (term.kind === 'literal') return { share: 0 };
  if (term.kind === 'try') return restrict(term.input, input);
  if (term.kind === 'coalesce') return restrict(term.args[0], input);
  if (term.kind === 'inList') return restrictToValues(term.input, term.values.length, input);
  if (term.kind === 'or') {
    return { share: 1 - term.terms.reduce((missed, option) => missed * (1 - selectivity(option, input)), 1) };
  }
  const comparison = asConstantComparison(term);
  const sides = equalitySides(term);
  if (comparison) return sides ? restrictToValues(comparison.operand, 1, input) : restrictToRange(comparison, input);
  if (sides) return { share: 1 / Math.max(...sides.map((side) => likelyDistinct(estimateExpression(side, input)))) };
  return { share: term.kind === 'call' ? shareOfCall(term.name, term.args, input) : UNKNOWN_SELECTIVITY };
}

function shareOfCall(name: string, [first]: readonly Expression[], input: Estimate): number {
  switch (name) {
    case 'not':
      return Math.max(0.05, 1 - selectivity(first, input));
    case 'isnull':
      return Math.max(0.05, estimateExpression(first, input).nullFraction);
    case 'isnotnull':
      return 1 - estimateExpression(first, input).nullFraction;
    case '<':
    case '<=':
    case '>':
    case '>=':
      return 0.4;
    default:
      return 0.1;
  }
}

function likelyDistinct({ basis, distinct }: ColumnEstimate): number {
  return basis === 'rows' ? Math.min(distinct, UNKNOWN_DISTINCT_VALUES) : distinct;
}

function restrictToValues(operand: Expression, count: number, input: Estimate): Restriction {
  const column = estimateExpression(operand, input);
  const share = Math.min(1, count / likelyDistinct(column)) * (1 - column.nullFraction);
  if (operand.kind !== 'column') return { share };
  const distinct = Math.max(1, Math.min(count, column.distinct));
  return { share, narrowed: [operand.id, { ...column, distinct, domain: distinct, basis: 'count', nullFraction: 0 }] };
}

function restrictToRange({ operand, operator, constant }: ConstantComparison, input: Estimate): Restriction {
  const column = estimateExpression(operand, input);
  const bound = asNumber(constant.value);
  if (operand.kind !== 'column' || bound === undefined || column.min === undefined || column.max === undefined) {
    return { share: UNKNOWN_SELECTIVITY };
  }
  const unit = isDiscrete(operand.type) ? 1 : 0;
  const excluded = operator === '<' || operator === '>' ? unit : 0;
  const isUpperBound = operator === '<' || operator === '<=';
  const min = isUpperBound ? column.min : Math.max(column.min, bound + excluded);
  const max = isUpperBound ? Math.min(column.max, bound - excluded) : column.max;
  if (min > max) return { share: 0 };
  const width = column.max - column.min + unit;
  const kept = width > 0 ? (max - min + unit) / width : 1;
  const distinct = Math.max(1, column.distinct * kept);
  const domain = Math.max(1, column.domain * kept);
  return {
    share: kept * (1 - column.nullFraction),
    narrowed: [operand.id, { ...column, distinct, domain, min, max, nullFraction: 0 }],
  };
}
