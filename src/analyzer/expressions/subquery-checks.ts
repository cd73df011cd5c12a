import { SqlError } from '../../errors/sql-error.ts';
import { reference } from '../../plan/build.ts';
import type { Expression, Subquery } from '../../plan/expression.ts';
import { isVolatile, visitExpression } from '../../plan/expression-tree.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { expressionsOf, inputsOf, outputOf } from '../../plan/plan-tree.ts';
import { outerReferences, type References, referencedColumns } from '../../plan/references.ts';
import { visitDeep } from '../finishing/plan-rewriting.ts';

/** Spark can run only these subqueries in ORDER BY: scalar ones that are not correlated. */
export function checkSubqueriesInSortKey(key: Expression): void {
  for (const subquery of subqueriesIn(key)) {
    if (subquery.form !== 'scalar') {
      throw unsupported('UNSUPPORTED_IN_EXISTS_SUBQUERY', 'ORDER BY cannot hold an IN or EXISTS subquery.');
    }
    if (outerReferences(subquery.plan).size > 0) throw correlatedScalarIn('ORDER BY');
  }
}

export function checkSubqueriesInJoin(condition: Expression, left: LogicalPlan, right: LogicalPlan): void {
  for (const subquery of subqueriesIn(condition)) {
    const used = referencedColumns([subquery]);
    const sidesUsed = [left, right].filter((side) => outputsAny(side, used)).length;
    if (subquery.form === 'scalar' && sidesUsed > 0) throw correlatedScalarIn('ON');
    if (sidesUsed === 2 && outerReferences(subquery.plan).size > 0) {
      const sentence = 'A correlated subquery in ON can use columns of only one side of the join.';
      throw unsupported('UNSUPPORTED_CORRELATED_EXPRESSION_IN_JOIN_CONDITION', sentence);
    }
  }
}

/** A lateral subquery is run once for each distinct value that it uses, so it must give the same rows each time. */
export function checkLateralSubquery(left: LogicalPlan, right: LogicalPlan): void {
  checkCorrelatedJoins(right, referencedColumns(outputOf(left).map(reference)));
  if (isOneRow(left)) return;
  visitDeep(right, (node) => {
    if (expressionsOf(node).some(isVolatile)) {
      throw unsupported('NON_DETERMINISTIC_LATERAL_SUBQUERIES', 'A lateral subquery must be deterministic.');
    }
  });
}

/** Outer columns may not be used below the side of a join that can be padded with NULLs, or that only tests for a match. */
export function checkCorrelatedJoins(plan: LogicalPlan, outerColumns: References): void {
  if (outerColumns.size === 0) return;
  for (const input of inputsOf(plan)) checkCorrelatedJoins(input, outerColumns);
  if (plan.kind !== 'join' || plan.joinType === 'inner') return;
  const optionalSides =
    plan.joinType === 'full' ? inputsOf(plan) : [plan.joinType === 'right' ? plan.left : plan.right];
  if (optionalSides.some((side) => [...outerReferences(side).keys()].some((id) => outerColumns.has(id)))) {
    const sentence = `A subquery cannot use a column of the outer query on this side of a ${plan.joinType} join.`;
    throw unsupported('ACCESSING_OUTER_QUERY_COLUMN_IS_NOT_ALLOWED', sentence);
  }
}

function isOneRow(plan: LogicalPlan): boolean {
  if (plan.kind === 'project' || plan.kind === 'filter') return isOneRow(plan.input);
  if (plan.kind === 'limit') return plan.count <= 1;
  return (plan.kind === 'values' && plan.rows.length <= 1) || (plan.kind === 'aggregate' && plan.keys.length === 0);
}

function subqueriesIn(expression: Expression): Subquery[] {
  const found: Subquery[] = [];
  visitExpression(expression, (node) => {
    if (node.kind === 'subquery') found.push(node);
  });
  return found;
}

function outputsAny(plan: LogicalPlan, columns: References): boolean {
  return outputOf(plan).some(({ id }) => columns.has(id));
}

function correlatedScalarIn(clause: string): SqlError {
  return unsupported('UNSUPPORTED_CORRELATED_SCALAR_SUBQUERY', `${clause} cannot hold a correlated scalar subquery.`);
}

function unsupported(subclass: string, sentence: string): SqlError {
  return new SqlError(`UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.${subclass}`, sentence);
}
