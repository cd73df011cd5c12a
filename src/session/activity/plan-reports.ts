import { generatedCode } from '../../codegen/index.ts';
import { explainLogicalPlan } from '../../plan/explain/index.ts';
import { explainPhysicalPlan } from '../../planner/index.ts';
import type { QueryProfile } from '../../runtime/profiling/profile.ts';
import type { PlanRun } from '../statement/execution.ts';
import type { PlanReport, PlansJson } from './query-record.ts';
import { showsSecret } from './secrecy.ts';

const MAX_JSON_LENGTH = 512 * 1024;
/** The words that an operator's text starts with, which hold no value. */
const OPERATOR_NAME = /^(?:Scan \w+ [\w.]+(?= |$)|[A-Za-z ]+? of stage \d+|[A-Za-z]*)/;

/** Absent where even the figures are too many to keep. */
export function plansJson(runs: readonly PlanRun[], isSecret: boolean): PlansJson | undefined {
  const reports = runs.map((run) => planReport(run, isSecret));
  const whole = JSON.stringify(reports);
  if (whole.length <= MAX_JSON_LENGTH) return whole;
  const figures = JSON.stringify(reports.map(({ profile, withheld }) => figuresOnly(profile, withheld ?? 'size')));
  return figures.length <= MAX_JSON_LENGTH ? figures : undefined;
}

function planReport({ plans, query }: PlanRun, isSecret: boolean): PlanReport {
  const profile = query.profile();
  const analyzed = explainLogicalPlan(plans.analyzed);
  // A view or a function can bring in a secret that the statement does not show.
  if (isSecret || showsSecret(analyzed)) return figuresOnly(profile, 'secret');
  const optimized = explainLogicalPlan(plans.optimized);
  const physical = explainPhysicalPlan(plans.physical, false);
  return { profile, texts: { analyzed, optimized, physical, code: generatedCode(plans.physical) } };
}

function figuresOnly(profile: QueryProfile, withheld: PlanReport['withheld']): PlanReport {
  const stages = profile.stages.map((stage) => ({
    ...stage,
    action: nameOf(stage.action),
    pipelines: stage.pipelines.map((pipeline) => ({
      ...pipeline,
      operators: pipeline.operators.map((operator) => ({ ...operator, text: nameOf(operator.text) })),
    })),
  }));
  return { profile: { ...profile, stages }, withheld };
}

function nameOf(text: string): string {
  return OPERATOR_NAME.exec(text)?.[0] ?? '';
}
