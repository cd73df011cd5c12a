import type { VNode } from 'preact';
import { PHASES, type Phase, type PhaseTimes } from '../../src/runtime/profiling/profile.ts';
import { durationText } from '../../src/types/quantity-text.ts';

const MEANINGS: Readonly<Record<Phase, string>> = {
  setup: 'generating code',
  read: 'reading the source',
  loop: 'all the steps, fused into one loop',
  output: 'storing or encoding rows',
};

/** How a pipeline's workers spent their time. */
export function PhaseBar({ busyMs }: { busyMs: PhaseTimes }): VNode {
  const total = PHASES.reduce((sum, phase) => sum + busyMs[phase], 0);
  return (
    <span class="phase-bar" title={PHASES.map((phase) => `${phase} ${durationText(busyMs[phase])}`).join(', ')}>
      {PHASES.map((phase) => (
        <span key={phase} class={`phase-${phase}`} style={{ flexGrow: total > 0 ? busyMs[phase] / total : 0 }} />
      ))}
    </span>
  );
}

export function PhaseFigures({ busyMs }: { busyMs: PhaseTimes }): VNode {
  return (
    <ul class="legend">
      {PHASES.map((phase) => (
        <li key={phase}>
          <span class={`swatch phase-${phase}`} /> {phase} {durationText(busyMs[phase])}
        </li>
      ))}
    </ul>
  );
}

export function PhaseLegend(): VNode {
  const meanings = PHASES.map((phase) => `${phase} is ${MEANINGS[phase]}`).join('; ');
  return <p class="footnote">Busy time is added up over the workers: {meanings}.</p>;
}
