import type { Hint, Relation } from '../parser/ast/index.ts';
import type { ColumnId, ColumnReference, Expression } from '../plan/expression.ts';
import type { LogicalPlan } from '../plan/logical-plan.ts';
import type { AnalysisContext } from './context.ts';
import type { BoundRelation, NamedColumn } from './names/bound-relation.ts';
import type { NameSource, Scope } from './names/scope.ts';

/** What surrounds one query or subquery. */
export interface QueryContext {
  readonly context: AnalysisContext;
  /** The whole query, or the whole text of the view, that is being analyzed. */
  readonly syntax?: Relation;
  /** Of the whole statement, in the order of their definitions. */
  readonly sharedPlans: SharedPlan[];
  /** The innermost comes last. */
  readonly commonTables: readonly VisibleCommonTable[];
  /** Spark looks one level up, and no further. */
  readonly outer?: OuterQuery;
  /** Within a SELECT that lifts Spark's limits on using the columns of the queries around it. */
  readonly fullCorrelation?: boolean;
  /** The parameters of the SQL function whose body this is. */
  readonly routineParameters?: NameSource;
  /** The same parameters, to suggest for a misspelt name while the function is being defined. */
  readonly parameterColumns?: readonly NamedColumn[];
  /** The views and functions whose text is being analyzed, to detect cycles. */
  readonly expanding: readonly string[];
  /** The hints of the SELECT whose FROM clause is being analyzed. */
  readonly hints?: readonly Hint[];
  /** In a CTE's definition or in a subquery of an expression, and not yet inside a FROM clause of it. */
  readonly isNestedQuery?: boolean;
  /** Under LIMIT ALL. */
  readonly unlimitedRecursion?: boolean;
}

export interface SharedPlan {
  readonly sharedId: number;
  readonly definition: LogicalPlan;
}

export interface VisibleCommonTable {
  readonly name: string;
  /** Gives fresh columns for one mention. */
  mention(from: QueryContext): BoundRelation;
}

export interface OuterQuery {
  readonly scope: Scope;
  /** The columns that the subquery has taken from that scope so far. */
  readonly used: Map<ColumnId, ColumnReference>;
}

export function topLevelQuery(context: AnalysisContext): QueryContext {
  return { context, sharedPlans: [], commonTables: [], expanding: [] };
}

/** The context of a subquery, or of the right side of a lateral join. */
export function correlatedTo(scope: Scope): QueryContext & { readonly outer: OuterQuery } {
  return { ...scope.query, hints: undefined, isNestedQuery: true, outer: { scope, used: new Map() } };
}

export function isOuterColumn(expression: Expression, query: QueryContext): boolean {
  return expression.kind === 'column' && query.outer?.used.has(expression.id) === true;
}
