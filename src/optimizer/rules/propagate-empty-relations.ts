import { conjuncts, FALSE, literal, passThrough, reference } from '../../plan/build.ts';
import type { Expression } from '../../plan/expression.ts';
import type { Join, LogicalPlan, Union } from '../../plan/logical-plan.ts';
import { outputOf } from '../../plan/plan-tree.ts';
import { emptyLike } from '../build/plans.ts';
import { outputIds } from '../facts/columns.ts';
import { isEmpty } from '../facts/row-bounds.ts';
import type { Rule } from '../rule.ts';

/** Replaces whatever certainly has no rows. An aggregate without keys is the one operator that makes a row from none. */
export const propagateEmptyRelations: Rule = {
  name: 'propagateEmptyRelations',
  order: 'bottomUp',
  rewrite(plan) {
    if (plan.kind === 'join') return simplifyJoin(plan);
    if (plan.kind === 'union') return simplifyUnion(plan);
    return givesNoRows(plan) ? emptyLike(plan) : plan;
  },
};

function givesNoRows(plan: LogicalPlan): boolean {
  switch (plan.kind) {
    case 'filter':
      return isEmpty(plan.input) || isNeverTrue(plan.condition);
    case 'limit':
      return isEmpty(plan.input) || plan.count === 0;
    case 'aggregate':
      return isEmpty(plan.input) && plan.keys.length > 0;
    case 'with':
      return isEmpty(plan.body);
    default:
      return 'input' in plan && isEmpty(plan.input);
  }
}

function isNeverTrue(condition: Expression): boolean {
  return conjuncts(condition).some((term) => term.kind === 'literal');
}

function simplifyJoin(join: Join): LogicalPlan {
  const { joinType, left, right } = join;
  if (!isEmpty(left) && !isEmpty(right) && !isNeverTrue(join.condition)) return join;
  const keepsLeft = joinType !== 'inner' && joinType !== 'semi' && joinType !== 'right' && !isEmpty(left);
  const keepsRight = (joinType === 'right' || joinType === 'full') && !isEmpty(right);
  if (keepsLeft && keepsRight) return join;
  if (!keepsLeft && !keepsRight) return emptyLike(join);
  const input = keepsLeft ? left : right;
  const items = outputOf(join).map((attribute) => {
    if (outputIds(input).has(attribute.id)) return passThrough(attribute);
    return { attribute, expression: attribute.id === join.mark?.id ? FALSE : literal(null, attribute.type) };
  });
  return { kind: 'project', input, items };
}

function simplifyUnion(union: Union): LogicalPlan {
  const inputs = union.inputs.filter((input) => !isEmpty(input));
  if (inputs.length === 0) return emptyLike(union);
  if (inputs.length > 1) return inputs.length === union.inputs.length ? union : { ...union, inputs };
  const columns = outputOf(inputs[0]);
  const items = union.output.map((attribute, position) => ({ attribute, expression: reference(columns[position]) }));
  return { kind: 'project', input: inputs[0], items };
}
