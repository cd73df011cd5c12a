import { signal } from '@preact/signals';
import { Ban, CircleCheck, Info, LoaderCircle } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import type { Failure } from '../../src/http/failure.ts';
import { countText, durationText } from '../../src/types/quantity-text.ts';
import { ChartView } from '../charts/chart-view.tsx';
import { repeatableStatement } from '../editor/spark-sql.ts';
import { EmptyState } from '../parts/empty-state.tsx';
import { FailureBox } from '../parts/failure-box.tsx';
import { StageProgress } from '../parts/meter.tsx';
import { TabList } from '../parts/tab-list.tsx';
import { PlansOfQuery } from '../queries/plans.tsx';
import type { Run } from '../workbench/run.ts';
import { DownloadMenu } from './download-menu.tsx';
import { RowsView } from './rows-view.tsx';
import { SummaryView } from './summary-view.tsx';

const VIEWS = ['Rows', 'Summary', 'Chart', 'Plan'] as const;

const view = signal<(typeof VIEWS)[number]>('Rows');

/** All that one run has given. */
export function RunPanel({ run }: { run: Run }): VNode {
  const [downloadFailure, setDownloadFailure] = useState<Failure>();
  const repeatable = useMemo(() => repeatableStatement(run.sql), [run.sql]);
  useEffect(() => setDownloadFailure(undefined), [run.isRunning]);
  const choose = (choice: typeof view.value): void => {
    view.value = choice;
  };
  return (
    <section class="run-panel" aria-label="Outcome">
      <div class="bar">
        <TabList label="Views of the result" choices={VIEWS} chosen={view.value} onChoose={choose} />
        <span class="spring" />
        <RunStatus run={run} />
        {run.result && !run.failure && repeatable && <DownloadMenu sql={repeatable} onFailure={setDownloadFailure} />}
      </div>
      {[...new Set(run.notices)].map((notice) => (
        <p key={notice} class="notice">
          <Info /> {notice}
        </p>
      ))}
      {downloadFailure && <FailureBox failure={downloadFailure} />}
      <div class="run-body" role="tabpanel">
        <RunBody run={run} />
      </div>
    </section>
  );
}

function RunBody({ run }: { run: Run }): VNode {
  const { result, failure, queryId, completions } = run;
  if (view.value === 'Plan' && queryId !== undefined)
    return <PlansOfQuery key={`${queryId} ${run.isRunning}`} id={queryId} />;
  if (run.isRunning) {
    return (
      <div class="empty-state running">
        <LoaderCircle class="spinning" />
        <StageProgress progress={run.progress} />
      </div>
    );
  }
  const done = completions
    .map(({ command, rowCount }) => (rowCount === undefined ? command : `${command} (${countText(rowCount, 'row')})`))
    .join(', ');
  const doneBefore = done && `Done before that: ${done}`;
  if (failure?.errorClass === 'QUERY_CANCELED')
    return (
      <EmptyState Icon={Ban} title="Cancelled">
        {doneBefore}
      </EmptyState>
    );
  if (failure) {
    return (
      <>
        <FailureBox failure={failure} />
        <p class="note">{doneBefore}</p>
      </>
    );
  }
  if (result === undefined)
    return (
      <EmptyState Icon={CircleCheck} title="Done">
        {done}
      </EmptyState>
    );
  if (view.value === 'Summary') return <SummaryView result={result} />;
  return view.value === 'Chart' ? (
    <ChartView key={queryId} result={result} />
  ) : (
    <RowsView key={queryId} result={result} />
  );
}

function RunStatus({ run: { result, failure, isRunning, isCutShort, elapsedMs } }: { run: Run }): VNode {
  const time = durationText(elapsedMs);
  if (result === undefined || failure !== undefined || (isRunning && result.rows.length === 0))
    return <output class="run-status">{time}</output>;
  return (
    <output class="run-status clipped">
      {`${isCutShort ? 'First ' : ''}${countText(result.rows.length, 'row')}`}
      <span class="wide-only"> · {time}</span>
    </output>
  );
}
