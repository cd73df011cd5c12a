import { stageTitle } from '../planner/explain.ts';
import type { PhysicalPlan, Pipeline, Stage } from '../planner/physical-plan.ts';
import { pipelineProgram, type Sink } from './pipeline-program.ts';
import { collectSink, joinTableSink, rowsSink, sortSink } from './stage-sinks.ts';

/** The JavaScript of each pipeline, for EXPLAIN CODEGEN. */
export function generatedCode(plan: PhysicalPlan): string {
  return planSections(plan, 'Result').join('\n\n');
}

function planSections({ stages, output }: PhysicalPlan, outputTitle: string): string[] {
  return [...stages.flatMap(stageSections), ...sections(outputTitle, output.pipelines, rowsSink(output))];
}

function stageSections(stage: Stage): string[] {
  const title = stageTitle(stage);
  switch (stage.kind) {
    case 'collect':
      return sections(title, stage.rows.pipelines, collectSink(stage));
    case 'sort':
      return sections(title, stage.rows.pipelines, sortSink(stage));
    case 'dictionary':
      return sections(title, stage.rows.pipelines, rowsSink(stage.rows));
    case 'joinTable':
      return sections(title, stage.rows.pipelines, joinTableSink(stage));
    case 'aggregate':
      return sections(title, stage.pipelines, { kind: 'aggregate', grouping: stage.grouping });
    case 'recursion':
      return [
        ...sections(title, stage.anchor.pipelines, rowsSink(stage.anchor)),
        ...planSections(stage.step, `${title}, each round`),
      ];
  }
}

function sections(title: string, pipelines: readonly Pipeline[], sink: Sink): string[] {
  return pipelines.map((pipeline) => `== ${title} ==\n${pipelineProgram(pipeline, sink).source}`);
}
