import type { VNode } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import type { QueryProfile } from '../../src/runtime/profiling/profile.ts';
import { pixels } from '../parts/css-units.ts';
import { useSize } from '../parts/use-size.ts';
import { CARD_WIDTH, graphLayout } from './graph-layout.ts';
import { PhaseLegend } from './phases.tsx';
import { StageCard } from './stage-card.tsx';
import { StageDetails } from './stage-details.tsx';

/** A wider graph scrolls, since its text would be too small to read. */
const SMALLEST_ZOOM = 0.68;

export function PlanGraph({ profile }: { profile: QueryProfile }): VNode {
  const { stages, elapsedMs } = profile;
  const viewport = useRef<HTMLDivElement>(null);
  const room = useSize(viewport).width;
  const { width, height, corners, edges } = useMemo(() => graphLayout(stages), [stages]);
  const [chosen, setChosen] = useState<number>();
  const slowest = stages.reduce((best, stage, index) => (stage.elapsedMs > stages[best].elapsedMs ? index : best), 0);
  const shown = chosen ?? slowest;
  const zoom = Math.min(Math.max(room / width, SMALLEST_ZOOM), 1);
  if (stages.length === 0) return <p class="note">No stage has started.</p>;
  return (
    <div class="plan-graph">
      <div class="canvas" ref={viewport}>
        <div style={{ width: pixels(width), height: pixels(height), zoom }}>
          <svg aria-hidden="true">
            <marker id="arrow" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="5" markerHeight="5" orient="auto">
              <path d="M0 0L8 4L0 8z" />
            </marker>
            {edges.map((path) => (
              <path key={path} class="edge" d={path} marker-end="url(#arrow)" />
            ))}
          </svg>
          {stages.map((stage, index) => (
            <button
              key={index}
              type="button"
              class="stage-card card"
              aria-pressed={index === shown}
              style={{ left: pixels(corners[index].x), top: pixels(corners[index].y), width: pixels(CARD_WIDTH) }}
              onClick={() => setChosen(index)}
            >
              <StageCard stage={stage} queryMs={elapsedMs} />
            </button>
          ))}
        </div>
      </div>
      <aside aria-label="Stage">
        <div>
          <StageDetails stage={stages[shown]} />
          <PhaseLegend />
        </div>
      </aside>
    </div>
  );
}
