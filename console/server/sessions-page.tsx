import { Users } from 'lucide-preact';
import type { VNode } from 'preact';
import type { SessionActivity } from '../../src/catalog/postgres/server-state.ts';
import type { ServerOverview } from '../../src/http/console/contract.ts';
import type { WorkerStatus } from '../../src/session/activity/engine-status.ts';
import { durationText } from '../../src/types/quantity-text.ts';
import { SqlText } from '../editor/sql-text.tsx';
import { DataTable, type TableColumn } from '../parts/data-table.tsx';
import { EmptyState } from '../parts/empty-state.tsx';
import { momentText } from '../parts/moments.ts';
import { Page, Section } from '../parts/page.tsx';
import { always, useAnswer } from '../parts/use-answer.ts';

const SESSION_COLUMNS: readonly TableColumn<SessionActivity>[] = [
  { title: 'Id', look: 'figure', cell: ({ processId }) => processId },
  { title: 'User', cell: ({ user }) => user },
  { title: 'Client', look: 'wide-only', cell: ({ applicationName }) => applicationName },
  { title: 'From', look: 'wide-only muted', cell: ({ address }) => address ?? 'this process' },
  { title: 'Since', look: 'figure wide-only muted', cell: ({ startedAt }) => momentText(startedAt) },
  { title: 'State', cell: ({ state }) => <span class={state === 'active' ? 'pill busy' : 'pill'}>{state}</span> },
  {
    title: 'Latest SQL',
    look: 'fill',
    cell: ({ query }) => (
      <div class="clipped">
        <SqlText sql={query} />
      </div>
    ),
  },
];

const WORKER_COLUMNS: readonly TableColumn<WorkerStatus>[] = [
  { title: 'Worker', look: 'figure', cell: ({ id }) => id },
  { title: 'Kind', cell: ({ isSpare }) => (isSpare ? 'spare' : 'regular') },
  {
    title: 'State',
    look: 'fill',
    cell: ({ isStalled }) => (
      <span class={isStalled ? 'pill busy' : 'pill'}>{isStalled ? 'stalled' : 'responsive'}</span>
    ),
  },
  { title: 'Leads', look: 'figure', cell: ({ leads }) => leads },
  { title: 'Busy for', look: 'figure', cell: ({ busyMs }) => durationText(busyMs) },
];

export function SessionsPage(): VNode {
  const { answer, failure } = useAnswer<ServerOverview>('server', always);
  return (
    <Page title="Sessions" failure={failure}>
      {answer && (
        <>
          <Section title="Connections">
            {answer.sessions.length > 0 ? (
              <DataTable
                label="Connections"
                columns={SESSION_COLUMNS}
                items={answer.sessions}
                keyOf={({ processId }) => processId}
              />
            ) : (
              <EmptyState Icon={Users} title="Nobody is connected" />
            )}
          </Section>
          <Section title="Workers">
            <DataTable label="Workers" columns={WORKER_COLUMNS} items={answer.workers} keyOf={({ id }) => id} />
          </Section>
        </>
      )}
    </Page>
  );
}
