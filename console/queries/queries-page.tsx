import { Activity } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { QueryList } from '../../src/http/console/contract.ts';
import type { QueryRecord } from '../../src/session/activity/query-record.ts';
import { durationText, groupedDigits } from '../../src/types/quantity-text.ts';
import { SqlText } from '../editor/sql-text.tsx';
import { DataTable, type TableColumn } from '../parts/data-table.tsx';
import { EmptyState } from '../parts/empty-state.tsx';
import { StageProgress } from '../parts/meter.tsx';
import { momentText } from '../parts/moments.ts';
import { Page, Section } from '../parts/page.tsx';
import { matches, SearchField } from '../parts/search-field.tsx';
import { TabList } from '../parts/tab-list.tsx';
import { always, useAnswer } from '../parts/use-answer.ts';
import { queryLink } from '../shell/route.ts';
import { CancelButton, isUnderWay, StateBadge } from './state-badge.tsx';

const ORDERS = ['Latest', 'Slowest', 'Failed'] as const;

const SHARED_COLUMNS: readonly TableColumn<QueryRecord>[] = [
  { title: 'State', cell: ({ state }) => <StateBadge state={state} /> },
  {
    title: 'SQL',
    look: 'fill',
    cell: ({ id, sql }) => (
      <a class="row-link clipped" href={queryLink(id)}>
        <SqlText sql={sql} />
      </a>
    ),
  },
  { title: 'User', look: 'wide-only', cell: ({ user }) => user },
  { title: 'Client', look: 'wide-only muted', cell: ({ application }) => application },
  { title: 'Started', look: 'figure wide-only muted', cell: ({ startedAt }) => momentText(startedAt) },
  { title: 'Time', look: 'figure', cell: ({ elapsedMs }) => durationText(elapsedMs) },
];

const RUNNING_COLUMNS: readonly TableColumn<QueryRecord>[] = [
  ...SHARED_COLUMNS,
  { title: 'Progress', look: 'wide-only', cell: ({ progress }) => <StageProgress progress={progress} /> },
  { title: '', cell: ({ id }) => <CancelButton id={id} /> },
];

const RECENT_COLUMNS: readonly TableColumn<QueryRecord>[] = [
  ...SHARED_COLUMNS,
  { title: 'Rows', look: 'figure wide-only', cell: ({ rowCount }) => groupedDigits(rowCount) },
];

export function QueriesPage(): VNode {
  const { answer, failure } = useAnswer<QueryList>('queries', always);
  const [search, setSearch] = useState('');
  const [order, setOrder] = useState<(typeof ORDERS)[number]>('Latest');
  const found = answer?.queries.filter(({ sql, user, application }) => matches(search, sql, user, application)) ?? [];
  const running = found.filter(isUnderWay);
  const recent = found.filter((query) => (order === 'Failed' ? query.state === 'failed' : !isUnderWay(query)));
  if (order === 'Slowest') recent.sort((left, right) => right.elapsedMs - left.elapsedMs);
  return (
    <Page
      title="Queries"
      failure={failure}
      tools={<SearchField label="Find a query" value={search} onChange={setSearch} />}
    >
      {running.length > 0 && (
        <Section title="Running">
          <DataTable label="Running queries" columns={RUNNING_COLUMNS} items={running} keyOf={({ id }) => id} />
        </Section>
      )}
      {answer && (
        <Section
          title="Recent"
          tools={<TabList label="Which queries" choices={ORDERS} chosen={order} onChoose={setOrder} />}
        >
          {recent.length > 0 ? (
            <DataTable label="Recent queries" columns={RECENT_COLUMNS} items={recent} keyOf={({ id }) => id} />
          ) : (
            <EmptyState Icon={Activity} title={answer.queries.length > 0 ? 'No such queries' : 'No queries yet'}>
              Those from psql, drivers and the editor all appear here.
            </EmptyState>
          )}
        </Section>
      )}
      {answer?.isDurable === false && (
        <p class="muted">The history will outlast a restart once the warehouse folder exists.</p>
      )}
    </Page>
  );
}
