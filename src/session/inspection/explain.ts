import { untilReady } from '../../catalog/pending-results.ts';
import { generatedCode } from '../../codegen/index.ts';
import { notImplemented } from '../../errors/sql-error.ts';
import { optimize } from '../../optimizer/index.ts';
import type * as ast from '../../parser/ast/index.ts';
import { estimateRows } from '../../plan/estimates/index.ts';
import { explainLogicalPlan } from '../../plan/explain/index.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { explainPhysicalPlan, planQuery } from '../../planner/index.ts';
import { typeName } from '../../types/type-names.ts';
import { type Action, fieldsOf, listing, type Preparer } from '../statement/action.ts';
import { StatementContext } from '../statement/statement-context.ts';
import { explainAnalyze } from './explain-analyze.ts';
import { explainSyntax } from './explain-syntax.ts';

type PlanMode = Exclude<ast.Explain['mode'], 'analyze'>;

export async function explain(
  { mode, statement }: ast.Explain,
  outer: StatementContext,
  prepare: Preparer,
): Promise<Action> {
  if (mode === 'analyze') {
    const analyzed = await prepare(statement, outer);
    return listing(['plan'], async () => [[outer.execution.masked(await explainAnalyze(analyzed, outer))]], 'EXPLAIN');
  }
  const context = new StatementContext(outer.execution, { ...outer.surroundings, dryRun: true });
  const action = await prepare(statement, context);
  const showsSyntax = mode === 'extended' && statement.kind === 'query';
  const parsed = showsSyntax ? [section('Parsed Logical Plan', explainSyntax(statement.query))] : [];
  const text = (): string => [...parsed, ...sectionsOf(action, mode, context)].join('\n\n');
  return listing(['plan'], () => untilReady(() => [[outer.execution.masked(text())]]), 'EXPLAIN');
}

function sectionsOf(action: Action, mode: PlanMode, context: StatementContext): string[] {
  if (action.kind === 'query') return planSections(action.plan, mode, context);
  if (action.kind === 'directive' || action.kind === 'remote') throw notImplemented('EXPLAIN of this statement');
  const command = section('Command', action.kind === 'script' ? 'BEGIN … END' : action.tag);
  return action.kind === 'effect' && action.plan !== undefined
    ? [command, ...planSections(action.plan, mode, context)]
    : [command];
}

function planSections(analyzed: LogicalPlan, mode: PlanMode, context: StatementContext): string[] {
  const optimized = optimize(analyzed, context);
  const physical = planQuery(optimized, context);
  const physicalSection = section('Physical Plan', explainPhysicalPlan(physical, mode === 'formatted'));
  switch (mode) {
    case 'simple':
    case 'formatted':
      return [physicalSection];
    case 'codegen':
      return [physicalSection, generatedCode(physical)];
    case 'cost': {
      const estimate = `Estimated rows: ${Math.round(estimateRows(optimized))}`;
      return [
        section('Optimized Logical Plan', `${explainLogicalPlan(optimized).trimEnd()}\n${estimate}`),
        physicalSection,
      ];
    }
    case 'extended': {
      const columns = fieldsOf(analyzed).map(({ name, type }) => `${name}: ${typeName(type)}`);
      return [
        section('Analyzed Logical Plan', `${columns.join(', ')}\n${explainLogicalPlan(analyzed)}`),
        section('Optimized Logical Plan', explainLogicalPlan(optimized)),
        physicalSection,
      ];
    }
  }
}

function section(title: string, text: string): string {
  return `== ${title} ==\n${text.trimEnd()}`;
}
