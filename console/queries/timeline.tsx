import { scaleLinear } from 'd3-scale';
import type { VNode } from 'preact';
import type { QueryProfile, WorkSpan } from '../../src/runtime/profiling/profile.ts';
import { durationText } from '../../src/types/quantity-text.ts';
import { percent, seriesColor } from '../parts/css-units.ts';
import { nameAndDetail, stageName } from './stage-facts.ts';

const TICK_COUNT = 5;

/** Which worker ran what, and when. */
export function Timeline({ profile }: { profile: QueryProfile }): VNode {
  const { timeline, stages, elapsedMs } = profile;
  const workers = [...new Set(timeline.map(({ worker }) => worker))].sort((left, right) => left - right);
  const ticks = scaleLinear([0, elapsedMs], [0, 1]).ticks(TICK_COUNT);
  return (
    <div class="timeline">
      <div class="lanes">
        <span />
        <div class="ticks">
          {ticks.map((tick) => (
            <span key={tick} style={{ left: percent(tick, elapsedMs) }}>
              {tick === 0 ? 0 : durationText(tick)}
            </span>
          ))}
        </div>
        {workers.map((worker) => (
          <Lane key={worker} worker={worker} profile={profile} />
        ))}
      </div>
      <ul class="legend">
        {stages.map((stage, index) => (
          <li key={index}>
            <span class="swatch" style={{ background: seriesColor(index) }} /> {stageName(stage)}
            <span class="muted">{durationText(stage.elapsedMs)}</span>
          </li>
        ))}
      </ul>
      <p class="footnote">
        A pale bar is the work after a stage's pipelines: gathering rows, sorting, or indexing a join's table.
      </p>
    </div>
  );
}

function Lane({ worker, profile }: { worker: number; profile: QueryProfile }): VNode {
  const { timeline, elapsedMs } = profile;
  const bars = timeline
    .filter((span) => span.worker === worker)
    .map((span, index) => {
      const { stage, pipeline, startMs, endMs } = span;
      const label = spanLabel(span, profile);
      const place = {
        left: percent(startMs, elapsedMs),
        width: percent(endMs - startMs, elapsedMs),
        '--color': seriesColor(stage),
      };
      return (
        <span
          key={index}
          class={pipeline === undefined ? 'span pale' : 'span'}
          style={place}
          title={`${label}, ${durationText(endMs - startMs)}`}
        >
          <span class="clipped">{label}</span>
        </span>
      );
    });
  return (
    <>
      <span class="muted">Worker {worker}</span>
      <div class="lane">{bars}</div>
    </>
  );
}

function spanLabel({ stage, pipeline }: WorkSpan, { stages }: QueryProfile): string {
  const name = stageName(stages[stage]);
  if (pipeline === undefined) return name;
  return `${name}: ${nameAndDetail(stages[stage].pipelines[pipeline].operators[0].text).join(' ').trim()}`;
}
