import { atPosition, SqlError } from '../../errors/sql-error.ts';
import type * as ast from '../../parser/ast/index.ts';
import { TRUE } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import { isVolatile } from '../../plan/expression-tree.ts';
import type { Join, JoinType } from '../../plan/logical-plan.ts';
import { outerReferences } from '../../plan/references.ts';
import { bindCondition } from '../expressions/condition.ts';
import { checkLateralSubquery, checkSubqueriesInJoin } from '../expressions/subquery-checks.ts';
import type { BoundRelation, NamedColumn } from '../names/bound-relation.ts';
import { scopeOver } from '../names/scope.ts';
import { correlatedTo, type QueryContext } from '../query-context.ts';
import { bindRelation } from './bind-relation.ts';
import { commonNames, joinUsing } from './join-using.ts';

export function bindJoin(node: ast.Join, query: QueryContext): BoundRelation {
  const left = bindRelation(node.left, query);
  const right = bindRelation(node.right, node.lateral ? correlatedTo(scopeOver(left, 'FROM', query)) : query);
  const joinType = node.type === 'cross' ? 'inner' : node.type;
  const using = node.natural ? commonNames(left, right, query.context.env) : node.using;
  if (using !== undefined) return joinUsing(joinType, left, right, using, query.context);

  const bothSides = joinRelations('inner', left, right, TRUE);
  const condition = node.on ? bindCondition(node.on, scopeOver(bothSides, 'ON', query)) : TRUE;
  if (isVolatile(condition)) throw volatileCondition(node);
  if (!query.fullCorrelation)
    atPosition(node.on?.position, () => checkSubqueriesInJoin(condition, left.plan, right.plan));
  const joined = joinRelations(joinType, left, right, condition);
  if (!node.lateral) return joined;
  if (!query.fullCorrelation) checkLateralSubquery(left.plan, right.plan);
  const correlated = outerReferences(right.plan);
  const lateral = [...left.columns, ...(left.hidden ?? [])].some(({ attribute }) => correlated.has(attribute.id));
  return lateral ? { ...joined, plan: { ...joined.plan, lateral } } : joined;
}

/** The columns of both sides, with those that the join pads with NULLs marked so. */
export function joinRelations(
  joinType: JoinType,
  left: BoundRelation,
  right: BoundRelation,
  condition: Expression,
): BoundRelation & { readonly plan: Join } {
  const plan: Join = { kind: 'join', joinType, left: left.plan, right: right.plan, condition };
  if (joinType === 'semi' || joinType === 'anti') return { ...left, plan };
  const padsLeft = joinType === 'right' || joinType === 'full';
  const padsRight = joinType === 'left' || joinType === 'full';
  return {
    plan,
    columns: [...side(left.columns, padsLeft), ...side(right.columns, padsRight)],
    hidden: [...side(left.hidden ?? [], padsLeft), ...side(right.hidden ?? [], padsRight)],
  };
}

function side(columns: readonly NamedColumn[], padded: boolean): readonly NamedColumn[] {
  return padded
    ? columns.map((column) => ({ ...column, attribute: { ...column.attribute, notNull: false } }))
    : columns;
}

function volatileCondition({ lateral, on }: ast.Join): SqlError {
  const errorClass = lateral
    ? 'UNSUPPORTED_SUBQUERY_EXPRESSION_CATEGORY.LATERAL_JOIN_CONDITION_NON_DETERMINISTIC'
    : 'INVALID_NON_DETERMINISTIC_EXPRESSIONS';
  return new SqlError(errorClass, 'The condition of a join must be deterministic.', { position: on?.position });
}
