import type * as ast from '../parser/ast/index.ts';
import type { Expression } from '../plan/expression.ts';
import type { LogicalPlan } from '../plan/logical-plan.ts';
import type { AnalysisContext } from './context.ts';
import { bindExpression } from './expressions/bind-expression.ts';
import { bindCondition } from './expressions/condition.ts';
import { refuseAggregatesAndWindows } from './expressions/placement.ts';
import { finish } from './index.ts';
import type { BoundRelation } from './names/bound-relation.ts';
import { scopeOver } from './names/scope.ts';
import { type QueryContext, topLevelQuery } from './query-context.ts';
import { bindRelation } from './relations/bind-relation.ts';
import { withCommonTables } from './relations/common-tables.ts';

/** Binds the pieces of a command, such as UPDATE, that builds its own plan around them. */
export class RowBinder {
  readonly context: AnalysisContext;
  private readonly query: QueryContext;

  constructor(context: AnalysisContext, commonTables?: Omit<ast.With, 'input'>) {
    this.context = context;
    const query = topLevelQuery(context);
    this.query = commonTables === undefined ? query : withCommonTables(commonTables, query);
  }

  relation(node: ast.Relation): BoundRelation {
    return bindRelation(node, { ...this.query, syntax: node });
  }

  value(node: ast.Expression, input: BoundRelation): Expression {
    const value = bindExpression(node, scopeOver(input, 'SET', this.query));
    refuseAggregatesAndWindows(value, 'SET');
    return value;
  }

  condition(node: ast.Expression, input: BoundRelation): Expression {
    return bindCondition(node, scopeOver(input, 'WHERE', this.query));
  }

  /** Makes a plan that holds such pieces ready for the optimizer. */
  finish(plan: LogicalPlan): LogicalPlan {
    return finish(plan, this.query);
  }
}
