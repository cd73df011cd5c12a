import { allOf, FALSE, filtered, ifThenElse, literal, ONE_ROW, reference, TRUE } from '../../plan/build.ts';
import type { Attribute, Expression, Subquery } from '../../plan/expression.ts';
import { expressionKey } from '../../plan/expression-key.ts';
import { mapChildren } from '../../plan/expression-tree.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { outputOf } from '../../plan/plan-tree.ts';
import { BOOLEAN } from '../../types/data-type.ts';
import { booleanSetting } from '../../types/environment.ts';
import { call } from '../build/calls.ts';
import { extended, joined } from '../build/plans.ts';
import { isCorrelated } from '../facts/columns.ts';
import { hasSubquery, hasVolatile } from '../facts/effects.ts';
import { isNullLiteral } from '../facts/nulls.ts';
import { hasExactlyOneRow, maxRows } from '../facts/row-bounds.ts';
import type { OptimizerContext } from '../rule.ts';
import { appendSingleRow } from './append-single-row.ts';
import { type Matching, matchSubquery } from './matching.ts';
import { separate } from './separate.ts';
import { substituteDeeply } from './substitute-deeply.ts';

/** `plan` has the rows of the outer plan, with more columns. `value` is computed from them. */
interface Replaced {
  readonly plan: LogicalPlan;
  readonly value: Expression;
}

/** Applies one conjunct of a filter. EXISTS and IN, negated or not, become semi and anti joins. */
export function filterBySubquery(outer: LogicalPlan, term: Expression, context: OptimizerContext): LogicalPlan {
  const test = asExistenceTest(term);
  if (
    test === undefined ||
    test.subquery.args.some((arg) => hasSubquery(arg) || hasVolatile(arg) || isNullLiteral(arg))
  ) {
    const joiner = new SubqueryJoiner(outer, context);
    const condition = joiner.replace(term);
    return filtered(joiner.plan, [condition]);
  }
  const { left, probes, around } = matchSubquery(outer, test.subquery, test.negated, context);
  const joinType = test.negated ? 'anti' : 'semi';
  return around(probes.reduce((plan, { right, conditions }) => joined(joinType, plan, right, conditions), left));
}

/** Joins subqueries to the rows of a plan, and puts the columns that hold their values in their place. */
export class SubqueryJoiner {
  /** The original rows, with the columns of the subqueries so far. */
  plan: LogicalPlan;
  private readonly context: OptimizerContext;
  /** A subquery that is written twice is joined once. */
  private readonly values = new Map<string, Expression>();

  constructor(outer: LogicalPlan, context: OptimizerContext) {
    this.plan = outer;
    this.context = context;
  }

  replace(node: Expression, accepts: (subquery: Subquery) => boolean = () => true): Expression {
    if (!hasSubquery(node)) return node;
    // IN may test a variable, and a join sees only columns.
    if (node.kind === 'let' && hasSubquery(node.body) && !hasSubquery(node.value) && !hasVolatile(node.value)) {
      return this.replace(substituteDeeply(node.body, new Map([[node.variable.id, node.value]])), accepts);
    }
    const { subquery, negated } = asExistenceTest(node) ?? { subquery: node, negated: false };
    if (subquery.kind !== 'subquery' || !accepts(subquery))
      return mapChildren(node, (child) => this.replace(child, accepts));
    const key = expressionKey(node);
    const value = this.values.get(key) ?? this.join(subquery, negated);
    this.values.set(key, value);
    return value;
  }

  private join(subquery: Subquery, negated: boolean): Expression {
    const args = subquery.args.map((arg) => this.evaluatedOnce(this.replace(arg)));
    const { plan, value } = joinSubquery(this.plan, { ...subquery, args }, negated, this.context);
    this.plan = plan;
    return negated ? call(this.context, 'not', value) : value;
  }

  private evaluatedOnce(value: Expression): Expression {
    if (!hasVolatile(value)) return value;
    const item = this.context.ids.named('value', value);
    this.plan = extended(this.plan, [item]);
    return reference(item.attribute);
  }
}

function asExistenceTest(node: Expression): { subquery: Subquery; negated: boolean } | undefined {
  const negated = node.kind === 'call' && node.name === 'not';
  const operand = negated ? node.args[0] : node;
  return operand.kind === 'subquery' && operand.form !== 'scalar' ? { subquery: operand, negated } : undefined;
}

/**
 * As in Spark, IN and NOT IN over a subquery are FALSE where the standard has NULL, unless the tested value is the
 * literal NULL.
 */
function joinSubquery(outer: LogicalPlan, subquery: Subquery, negated: boolean, context: OptimizerContext): Replaced {
  if (subquery.form === 'scalar') return joinScalar(outer, subquery, context);
  if (subquery.args.length === 1 && isNullLiteral(subquery.args[0])) {
    if (booleanSetting(context.env, 'spark.sql.legacy.nullInEmptyListBehavior', !context.env.ansi)) {
      return { plan: outer, value: literal(null, BOOLEAN) };
    }
    const { plan, value } = joinSubquery(outer, { ...subquery, form: 'exists', args: [] }, false, context);
    return { plan, value: ifThenElse(value, literal(null, BOOLEAN), FALSE) };
  }
  return joinMarks(matchSubquery(outer, subquery, negated, context), context);
}

function joinMarks({ left, probes, around }: Matching, context: OptimizerContext): Replaced {
  let plan = left;
  const marks = probes.map(({ right, conditions }) => {
    const mark: Attribute = { ...context.ids.attribute('exists', BOOLEAN), notNull: true };
    plan = { kind: 'join', joinType: 'mark', left: plan, right, condition: allOf(conditions), mark };
    return reference(mark);
  });
  return { plan: around(plan), value: marks.length === 1 ? marks[0] : { kind: 'or', terms: marks, type: BOOLEAN } };
}

function joinScalar(outer: LogicalPlan, { plan, type }: Subquery, context: OptimizerContext): Replaced {
  const column = reference({ ...outputOf(plan)[0], notNull: false });
  const joinType = maxRows(plan) <= 1 ? 'left' : 'single';
  if (!isCorrelated(plan)) {
    // As a relation of exactly one row, it can be joined wherever that is cheapest.
    const row = hasExactlyOneRow(plan) ? plan : joined(joinType, ONE_ROW, plan, []);
    return { plan: joined('inner', outer, row, []), value: column };
  }
  const appended = appendSingleRow(outer, plan, context);
  if (appended) {
    const value = appended.present === TRUE ? column : ifThenElse(appended.present, column, literal(null, type));
    return { plan: appended.plan, value };
  }
  const { left, right, conditions, around } = separate(outer, plan, context);
  return { plan: around(joined(joinType, left, right, conditions)), value: column };
}
