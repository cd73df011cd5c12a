import type { SqlFunction } from '../catalog/lookup.ts';
import type * as ast from '../parser/ast/index.ts';
import { reference } from '../plan/build.ts';
import type { Expression } from '../plan/expression.ts';
import type { LogicalPlan } from '../plan/logical-plan.ts';
import { expressionsOf } from '../plan/plan-tree.ts';
import { parametersAsNames } from './calls/function-body.ts';
import type { AnalysisContext } from './context.ts';
import { bindExpression } from './expressions/bind-expression.ts';
import { noteParameterTypes } from './expressions/parameter.ts';
import { mapSubqueryPlans, transformDeep, visitDeep } from './finishing/plan-rewriting.ts';
import { placeSharedPlans } from './finishing/shared-plans.ts';
import { computeSubqueryVariables } from './finishing/subquery-variables.ts';
import { computeTimeWindow } from './finishing/time-windows.ts';
import { planOf, qualified } from './names/bound-relation.ts';
import { nameParts } from './names/object-name.ts';
import { NO_INPUT, type Scope, scopeOver } from './names/scope.ts';
import { type QueryContext, topLevelQuery } from './query-context.ts';
import { bindRelation } from './relations/bind-relation.ts';

/** Resolves every name and type of a query, in one pass from its tables upwards. */
export function analyzeQuery(node: ast.Relation, context: AnalysisContext): LogicalPlan {
  const query = { ...topLevelQuery(context), syntax: node };
  return finish(planOf(bindRelation(node, query)), query);
}

/** An expression outside any query. It may use variables, parameters and subqueries. */
export function analyzeExpression(node: ast.Expression, context: AnalysisContext): Expression {
  const scope = scopeWithoutColumns(context);
  const expression = bindExpression(node, scope);
  noteParameterTypes(expression, context);
  return mapSubqueryPlans(expression, (plan) => finish(plan, scope.query));
}

/** The body of a SQL function that is being defined, as a query. The plan shows its types, and cannot run. */
export function analyzeFunctionBody(
  body: ast.Relation,
  routine: Pick<SqlFunction, 'name' | 'parameters'>,
  context: AnalysisContext,
): LogicalPlan {
  const query = topLevelQuery(context);
  const attributes = routine.parameters.map(({ name, type }) => context.ids.attribute(name, type));
  const routineParameters = parametersAsNames(routine, attributes.map(reference), query);
  return planOf(bindRelation(body, { ...query, routineParameters, parameterColumns: qualified(attributes, []) }));
}

/** The parts of the name of a table, function or variable, which may be written as `IDENTIFIER(…)`. */
export function analyzeName(name: ast.ObjectName, context: AnalysisContext): readonly string[] {
  return nameParts(name, scopeWithoutColumns(context));
}

function scopeWithoutColumns(context: AnalysisContext): Scope {
  return scopeOver(NO_INPUT, 'SELECT', topLevelQuery(context));
}

export function finish(bound: LogicalPlan, { context, sharedPlans }: QueryContext): LogicalPlan {
  const plan = transformDeep(placeSharedPlans(bound, sharedPlans), (node) =>
    computeSubqueryVariables(computeTimeWindow(node, context)),
  );
  if (context.parameters?.kind === 'described') {
    visitDeep(plan, (node) => {
      for (const expression of expressionsOf(node)) noteParameterTypes(expression, context);
    });
  }
  return plan;
}
