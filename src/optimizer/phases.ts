import { aggregateEarly } from './aggregates/aggregate-early.ts';
import { computeBeforeJoin } from './aggregates/compute-before-join.ts';
import { expandDistinctAggregates } from './aggregates/expand-distinct-aggregates.ts';
import { removeRedundantKeys } from './aggregates/remove-redundant-keys.ts';
import { splitDistinctAggregates } from './aggregates/split-distinct-aggregates.ts';
import { simplifyExpressions } from './expressions/simplify-expressions.ts';
import { carryAcrossEqualities } from './filters/carry-across-equalities.ts';
import { deriveConditions } from './filters/derive-conditions.ts';
import { narrowOuterJoins } from './filters/narrow-outer-joins.ts';
import { prunePartitions } from './filters/prune-partitions.ts';
import { pushDownFilters } from './filters/push-down-filters.ts';
import { pushIntoScans } from './filters/push-into-scans.ts';
import { pushIntoSharedPlans } from './filters/push-into-shared-plans.ts';
import { reorderJoins } from './join-order/reorder-joins.ts';
import type { Phase, Rule } from './rule.ts';
import { fillVirtualTables } from './rules/fill-virtual-tables.ts';
import { inlineSharedPlans } from './rules/inline-shared-plans.ts';
import { listPartitions } from './rules/list-partitions.ts';
import { lowerSetOperations } from './rules/lower-set-operations.ts';
import { mergeProjects } from './rules/merge-projects.ts';
import { propagateEmptyRelations } from './rules/propagate-empty-relations.ts';
import { pruneColumns } from './rules/prune-columns.ts';
import { pushDownLimits } from './rules/push-down-limits.ts';
import { removeSorts } from './rules/remove-sorts.ts';
import { supplyFileFacts } from './rules/supply-file-facts.ts';
import { decorrelate } from './subqueries/decorrelate.ts';

const SIMPLIFYING_RULES: readonly Rule[] = [
  simplifyExpressions,
  narrowOuterJoins,
  pushDownFilters,
  propagateEmptyRelations,
  mergeProjects,
  pushDownLimits,
];

/** A rule that adds implied conditions runs once only: it could not tell that it had run before. */
export const PHASES: readonly Phase[] = [
  {
    name: 'lower',
    rules: [simplifyExpressions, decorrelate, lowerSetOperations, inlineSharedPlans, supplyFileFacts, removeSorts],
  },
  { name: 'simplify', rules: SIMPLIFYING_RULES, repeats: true },
  { name: 'infer conditions', rules: [pushIntoSharedPlans, deriveConditions, carryAcrossEqualities] },
  { name: 'reshape aggregates', rules: [removeRedundantKeys, splitDistinctAggregates, expandDistinctAggregates] },
  { name: 'order joins', rules: [fillVirtualTables, reorderJoins, aggregateEarly, computeBeforeJoin] },
  {
    name: 'narrow',
    rules: [pruneColumns, mergeProjects, simplifyExpressions, pushIntoScans, prunePartitions, listPartitions],
  },
];
