import { conjuncts } from '../build.ts';
import type { Attribute, Expression, NamedExpression } from '../expression.ts';
import { visitExpression } from '../expression-tree.ts';
import type { Join, LogicalPlan } from '../logical-plan.ts';
import { expressionsOf, inputsOf } from '../plan-tree.ts';
import { explainAttribute, explainExpression, explainList, explainSortKey } from './expressions.ts';

/** A line for each node. Below a node come its subqueries, in the order of their mention, then its inputs. */
export function explainLogicalPlan(plan: LogicalPlan): string {
  const lines: string[] = [];
  const addNode = (node: LogicalPlan, lead: string, indent: string): void => {
    lines.push(lead + describe(node));
    const subqueries = subqueryPlans(node);
    const children = [...subqueries, ...inputsOf(node)];
    for (const [index, child] of children.entries()) {
      const isLast = index === children.length - 1;
      const role = index < subqueries.length ? 'subquery: ' : '';
      addNode(child, `${indent}${isLast ? '+-' : ':-'} ${role}`, `${indent}${isLast ? ' ' : ':'}  `);
    }
  };
  addNode(plan, '', '');
  return lines.join('\n');
}

function subqueryPlans(plan: LogicalPlan): LogicalPlan[] {
  const plans: LogicalPlan[] = [];
  for (const expression of expressionsOf(plan)) {
    visitExpression(expression, (node) => {
      if (node.kind === 'subquery') plans.push(node.plan);
    });
  }
  return plans;
}

function describe(plan: LogicalPlan): string {
  switch (plan.kind) {
    case 'scan': {
      const pruning = plan.pruning.length > 0 ? ` pruning ${expressions(plan.pruning)}` : '';
      return `Scan ${plan.files.format} ${plan.name} ${columns(plan.output)}${pruning}`;
    }
    case 'memoryScan':
      return `MemoryScan ${plan.name} ${columns(plan.output)}`;
    case 'sharedScan':
      return `SharedScan ${plan.name} of #${plan.sharedId} ${columns(plan.output)}`;
    case 'values':
      return `Values ${columns(plan.output)} rows ${plan.rows.length}`;
    case 'range':
      return `Range ${explainAttribute(plan.attribute)} from ${plan.start} to ${plan.end} step ${plan.step}`;
    case 'filter':
      return `Filter ${explainExpression(plan.condition)}`;
    case 'project':
      return `Project ${items(plan.items)}`;
    case 'aggregate':
      return `Aggregate ${items(plan.aggregates)}${plan.keys.length > 0 ? ` by ${items(plan.keys)}` : ''}`;
    case 'expand':
      return `Expand ${columns(plan.added)} from ${explainList(plan.projections, expressions)}`;
    case 'window':
      return `Window ${items(plan.calls)}`;
    case 'generate':
      return `Generate ${plan.outer ? 'outer ' : ''}${explainExpression(plan.generator)} AS ${columns(plan.added)}`;
    case 'sort':
      return `Sort [${explainList(plan.keys, explainSortKey)}]`;
    case 'limit':
      return `Limit ${plan.count === Infinity ? 'all' : plan.count}${plan.offset > 0 ? ` offset ${plan.offset}` : ''}`;
    case 'join':
      return describeJoin(plan);
    case 'union':
      return `Union ${columns(plan.output)}`;
    case 'setOperation':
      return `${plan.operation === 'intersect' ? 'Intersect' : 'Except'}${plan.all ? ' all' : ''}`;
    case 'hint':
      return `Hint ${plan.name}`;
    case 'with':
      return `With #${plan.sharedId}`;
    case 'recursion':
      return `Recursion #${plan.sharedId} ${columns(plan.output)}`;
  }
}

function describeJoin({ joinType, lateral, mark, condition }: Join): string {
  const hasCondition = conjuncts(condition).length > 0;
  const parts = ['Join', joinType === 'inner' && !hasCondition ? 'cross' : joinType];
  if (lateral) parts.push('lateral');
  if (mark) parts.push(explainAttribute(mark));
  if (hasCondition) parts.push(`on ${explainExpression(condition)}`);
  return parts.join(' ');
}

function columns(attributes: readonly Attribute[]): string {
  return `[${explainList(attributes, explainAttribute)}]`;
}

function expressions(list: readonly Expression[]): string {
  return `[${explainList(list, explainExpression)}]`;
}

function items(list: readonly NamedExpression[]): string {
  const explainItem = ({ attribute, expression }: NamedExpression): string =>
    expression.kind === 'column' && expression.id === attribute.id
      ? explainAttribute(attribute)
      : `${explainExpression(expression)} AS ${explainAttribute(attribute)}`;
  return `[${explainList(list, explainItem)}]`;
}
