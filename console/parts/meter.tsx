import type { VNode } from 'preact';
import type { Progress } from '../../src/runtime/profiling/progress.ts';
import { percent } from './css-units.ts';

/** A bar beside a figure that says the same in words. */
export function Meter({ part, whole }: { part: number; whole: number }): VNode {
  return (
    <span class="meter" aria-hidden="true">
      <span style={{ width: percent(Math.min(part, whole), whole) }} />
    </span>
  );
}

export function StageProgress({ progress }: { progress: Progress | undefined }): VNode {
  if (progress === undefined) return <span class="stage-progress">Preparing</span>;
  const { stage, stageCount, fraction } = progress;
  return (
    <span class="stage-progress">
      Stage {stage} of {stageCount}
      <progress value={fraction} aria-label="Progress of the stage" />
      {Math.floor(fraction * 100)}%
    </span>
  );
}
