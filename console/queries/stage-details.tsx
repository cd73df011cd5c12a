import type { VNode } from 'preact';
import type { StageProfile } from '../../src/runtime/profiling/profile.ts';
import { countText, durationText } from '../../src/types/quantity-text.ts';
import { PhaseFigures } from './phases.tsx';
import { nameAndDetail, stageName } from './stage-facts.ts';

/** One stage, with nothing cut short. */
export function StageDetails({ stage }: { stage: StageProfile }): VNode {
  const { action, pipelines, finishMs } = stage;
  return (
    <div class="stage-details">
      <h3>{stageName(stage)}</h3>
      <code>{nameAndDetail(action)[1]}</code>
      {pipelines.map(({ operators, elapsedMs, workerCount, busyMs }, index) => (
        <section key={index}>
          <h4>
            Pipeline{' '}
            <span class="muted">
              {durationText(elapsedMs)} on {countText(workerCount, 'worker')}
            </span>
          </h4>
          <PhaseFigures busyMs={busyMs} />
          <ol>
            {operators.map(({ text, rows }, place) => (
              <li key={place}>
                <strong>{nameAndDetail(text)[0]}</strong> <span class="muted">{countText(rows, 'row')}</span>
                <code>{nameAndDetail(text)[1]}</code>
              </li>
            ))}
          </ol>
        </section>
      ))}
      {finishMs > 0 && (
        <h4>
          After its pipelines <span class="muted">{durationText(finishMs)}</span>
        </h4>
      )}
    </div>
  );
}
