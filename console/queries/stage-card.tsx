import type { VNode } from 'preact';
import type { PipelineProfile, StageProfile } from '../../src/runtime/profiling/profile.ts';
import { countText, durationText, groupedDigits, sizeText } from '../../src/types/quantity-text.ts';
import { percent } from '../parts/css-units.ts';
import { PhaseBar } from './phases.tsx';
import { nameAndDetail, stageName } from './stage-facts.ts';

/** Its heading fills up with the stage's share of the query's time. */
export function StageCard({ stage, queryMs }: { stage: StageProfile; queryMs: number }): VNode {
  const { elapsedMs, memoryBytes, spilledBytes, pipelines } = stage;
  return (
    <>
      <span class="stage-heading" style={{ '--share': percent(elapsedMs, queryMs) }}>
        <strong class="clipped">{stageName(stage)}</strong>
        <span>{durationText(elapsedMs)}</span>
      </span>
      {pipelines.map((pipeline, index) => (
        <PipelineLines key={index} pipeline={pipeline} />
      ))}
      <span class="stage-footing">
        <span>{sizeText(memoryBytes)} of memory</span>
        {spilledBytes > 0 && <strong class="danger">{sizeText(spilledBytes)} spilled</strong>}
      </span>
    </>
  );
}

function PipelineLines({ pipeline: { operators, busyMs, workerCount } }: { pipeline: PipelineProfile }): VNode {
  return (
    <>
      {operators.map(({ text, rows }, index) => {
        const [name, detail] = nameAndDetail(text);
        return (
          <span key={index} class="operator">
            {name}
            <span class="clipped muted">{detail}</span>
            <code title={countText(rows, 'row')}>{groupedDigits(rows)}</code>
          </span>
        );
      })}
      <span class="pipeline-time">
        <PhaseBar busyMs={busyMs} />
        {countText(workerCount, 'worker')}
      </span>
    </>
  );
}
