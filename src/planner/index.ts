export { explainPhysicalPlan } from './explain.ts';
export { planQuery } from './plan-query.ts';
