import { internalError } from '../../errors/sql-error.ts';
import { allOf, conjuncts, filtered, literal, passThrough, reference } from '../../plan/build.ts';
import type { Expression, NamedExpression } from '../../plan/expression.ts';
import { mapSortKeys } from '../../plan/expression-tree.ts';
import type { Aggregate, Join, Limit, LogicalPlan, Union, Window } from '../../plan/logical-plan.ts';
import { outputOf } from '../../plan/plan-tree.ts';
import { BIGINT } from '../../types/data-type.ts';
import { call, rowNumber } from '../build/calls.ts';
import { extended, freshColumn, joined, selected } from '../build/plans.ts';
import { isCorrelated, isPassThrough } from '../facts/columns.ts';
import { lowerSetOperation } from '../rules/lower-set-operations.ts';
import { bindingsOf, type Domain, type Keyed, sameKeys } from './domain.ts';
import { joinGroups } from './empty-groups.ts';
import { pushIntoRecursion } from './push-into-recursion.ts';
import { substituteDeeply, substituteInNode, substituteInPlan } from './substitute-deeply.ts';

/**
 * The general way to remove correlation: pair the uncorrelated parts with every combination of outer values, and have
 * each operator above keep the combinations apart. Filter pushdown later turns most of these cross joins into hash joins.
 */
export function pushDomain(plan: LogicalPlan, domain: Domain): Keyed {
  if (!isCorrelated(plan)) {
    const values = domain.read();
    return { plan: joined('inner', plan, values, []), keys: outputOf(values) };
  }
  switch (plan.kind) {
    case 'filter':
    case 'expand':
    case 'generate':
    case 'sort':
    case 'hint':
      return pushIntoInput(plan, domain);
    case 'project': {
      const { plan: project, keys } = pushIntoInput(plan, domain);
      return { plan: { ...project, items: [...project.items, ...keys.map(passThrough)] }, keys };
    }
    case 'aggregate':
      return pushIntoAggregate(plan, domain);
    case 'window':
      return pushIntoWindow(plan, domain);
    case 'limit':
      return pushIntoLimit(plan, domain);
    case 'join':
      return pushIntoJoin(plan, domain);
    case 'union':
      return pushIntoUnion(plan, domain);
    case 'setOperation':
      return pushDomain(lowerSetOperation(plan, domain.context), domain);
    case 'with': {
      const { plan: body, keys } = pushDomain(plan.body, domain);
      return { plan: { ...plan, body }, keys };
    }
    case 'recursion':
      return pushIntoRecursion(plan, domain, (input) => pushDomain(input, domain));
    default:
      throw internalError(`A ${plan.kind} cannot be correlated.`);
  }
}

function pushIntoInput<Node extends LogicalPlan & { readonly input: LogicalPlan }>(
  node: Node,
  domain: Domain,
): Keyed & { readonly plan: Node } {
  const { plan: input, keys } = pushDomain(node.input, domain);
  const rebuilt: Node = { ...node, input };
  return { plan: substituteInNode(rebuilt, bindingsOf(domain, keys)) as Node, keys };
}

function pushIntoAggregate(aggregate: Aggregate, domain: Domain): Keyed {
  const { plan, keys } = pushIntoInput(aggregate, domain);
  const grouped: Aggregate = { ...plan, keys: [...plan.keys, ...keys.map(passThrough)] };
  if (aggregate.keys.length > 0) return { plan: grouped, keys };
  const all = domain.read();
  return { plan: joinGroups(all, grouped, sameKeys(domain, outputOf(all), keys), domain.context), keys: outputOf(all) };
}

function pushIntoWindow(window: Window, domain: Domain): Keyed {
  const { plan, keys } = pushIntoInput(window, domain);
  const calls = plan.calls.map(({ attribute, expression }) => ({
    attribute,
    expression: { ...expression, partitionBy: [...expression.partitionBy, ...keys.map(reference)] },
  }));
  return { plan: { ...plan, calls }, keys };
}

/** Numbers the rows of each combination, in the order of the sort below if there is one. */
function pushIntoLimit(limit: Limit, domain: Domain): Keyed {
  const { context } = domain;
  const ordered = withSortOnTop(limit.input);
  const { plan: input, keys } = pushDomain(ordered.kind === 'sort' ? ordered.input : ordered, domain);
  const bindings = bindingsOf(domain, keys);
  const orderBy = mapSortKeys(ordered.kind === 'sort' ? ordered.keys : [], (key) => substituteDeeply(key, bindings));
  const expression = rowNumber(context, keys.map(reference), orderBy);
  const attribute = context.ids.attribute('row_number', expression.type);
  const bound = (operator: string, rows: number): Expression =>
    call(context, operator, reference(attribute), literal(rows, BIGINT));
  const terms = [
    ...(limit.offset > 0 ? [bound('>', limit.offset)] : []),
    ...(limit.count < Infinity ? [bound('<=', limit.offset + limit.count)] : []),
  ];
  return { plan: filtered({ kind: 'window', input, calls: [{ attribute, expression }] }, terms), keys };
}

/** Lifts a sort above the projections over it. The result may have more columns. */
function withSortOnTop(plan: LogicalPlan): LogicalPlan {
  if (plan.kind !== 'project') return plan;
  const below = withSortOnTop(plan.input);
  if (below.kind !== 'sort') return plan;
  const computed = plan.items.filter((item) => !isPassThrough(item));
  return { ...below, input: extended(below.input, computed) };
}

function pushIntoJoin(join: Join, domain: Domain): Keyed {
  const { joinType } = join;
  const rebuilt = (left: LogicalPlan, right: LogicalPlan, keys: Keyed['keys'], added: Expression[] = []): Keyed => {
    const condition = allOf([...added, ...conjuncts(substituteDeeply(join.condition, bindingsOf(domain, keys)))]);
    return { plan: { ...join, left, right, condition }, keys };
  };
  const keepsRight = joinType === 'right' || joinType === 'full';
  if (join.lateral || (!keepsRight && !isCorrelated(join.right))) {
    const { plan, keys } = pushDomain(join.left, domain);
    return rebuilt(plan, substituteInPlan(join.right, bindingsOf(domain, keys)), keys);
  }
  const right = pushDomain(join.right, domain);
  if ((joinType === 'inner' || joinType === 'right') && !isCorrelated(join.left)) {
    return rebuilt(join.left, right.plan, right.keys);
  }
  const left = pushDomain(join.left, domain);
  const keys = joinType === 'right' ? right.keys : left.keys;
  const both = rebuilt(left.plan, right.plan, keys, sameKeys(domain, left.keys, right.keys));
  if (joinType !== 'full') return both;
  const merged = keys.map((key, index): NamedExpression => {
    const args = [reference(key), reference(right.keys[index])];
    return domain.context.ids.named(key.name, { kind: 'coalesce', args, type: key.type });
  });
  return { plan: extended(both.plan, merged), keys: merged.map(({ attribute }) => attribute) };
}

function pushIntoUnion(union: Union, domain: Domain): Keyed {
  const inputs = union.inputs.map((input) => {
    const { plan, keys } = pushDomain(input, domain);
    return selected(plan, [...outputOf(input), ...keys]);
  });
  const keys = domain.columns.map((column) => freshColumn(column, domain.context.ids));
  return { plan: { kind: 'union', inputs, output: [...union.output, ...keys] }, keys };
}
