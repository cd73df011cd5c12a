import { PHASES, type PipelineProfile, type QueryProfile, type StageProfile } from '../../runtime/profiling/profile.ts';
import { countText, durationText, groupedDigits, sizeText } from '../../types/quantity-text.ts';

type Line = readonly [rows: string, time: string, memory: string, operator: string];

const HEADINGS: Line = ['rows', 'time', 'memory', 'operator'];

/** A table of what each stage and operator did. Steps have no time of their own, since they run as one loop. */
export function explainProfile({ stages }: QueryProfile): string {
  const lines = [HEADINGS, ...stages.flatMap(stageLines)];
  const widths = HEADINGS.map((_, column) => lines.reduce((most, line) => Math.max(most, line[column].length), 0));
  return lines
    .map(([rows, time, memory, operator]) => {
      const figures = [rows, time, memory].map((figure, column) => figure.padStart(widths[column]));
      return [...figures, operator].join('  ');
    })
    .join('\n');
}

function stageLines({ id, action, elapsedMs, finishMs, memoryBytes, spilledBytes, pipelines }: StageProfile): Line[] {
  const title = id === undefined ? action : `Stage ${id}: ${action}`;
  const lines: Line[] = [
    ['', durationText(elapsedMs), sizeText(memoryBytes), title],
    ...pipelines.flatMap(pipelineLines),
  ];
  if (finishMs > 0) lines.push(['', durationText(finishMs), '', '  After its pipelines']);
  if (spilledBytes > 0) lines.push(['', '', '', `  Spilled ${sizeText(spilledBytes)} to disk`]);
  return lines;
}

function pipelineLines({ operators, elapsedMs, workerCount, busyMs }: PipelineProfile): Line[] {
  const phases = PHASES.map((phase) => `${phase} ${durationText(busyMs[phase])}`).join(', ');
  return [
    ['', durationText(elapsedMs), '', `  Pipeline on ${countText(workerCount, 'worker')}: ${phases}`],
    ...operators.map(
      ({ text, rows }, index): Line => [groupedDigits(rows), '', '', `    ${index > 0 ? '-> ' : ''}${text}`],
    ),
  ];
}
