export { explainAttribute, explainExpression, explainList, explainSortKey } from './expressions.ts';
export { explainLogicalPlan } from './plans.ts';
