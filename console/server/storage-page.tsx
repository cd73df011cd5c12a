import { FileStack, Table2 } from 'lucide-preact';
import type { VNode } from 'preact';
import type { StorageOverview } from '../../src/http/console/contract.ts';
import type { CachedTableSize, CacheListing } from '../../src/session/cache/list-caches.ts';
import { sizeText } from '../../src/types/quantity-text.ts';
import { DataTable, type TableColumn } from '../parts/data-table.tsx';
import { EmptyState } from '../parts/empty-state.tsx';
import { Meter } from '../parts/meter.tsx';
import { Figures, Page, Section } from '../parts/page.tsx';
import { always, useAnswer } from '../parts/use-answer.ts';

const TABLE_COLUMNS: readonly TableColumn<CachedTableSize>[] = [
  { title: 'Table', look: 'fill', cell: ({ name }) => <div class="clipped">{name}</div> },
  { title: 'Storage level', look: 'wide-only muted', cell: ({ level }) => level },
  { title: 'In memory', look: 'figure', cell: ({ memoryBytes }) => sizeText(memoryBytes) },
  { title: 'On disk', look: 'figure', cell: ({ diskBytes }) => sizeText(diskBytes) },
];

const FILE_COLUMNS: readonly TableColumn<CacheListing['files'][number]>[] = [
  {
    title: 'File',
    look: 'fill',
    cell: ({ path }) => (
      <div class="clipped" title={path}>
        {path}
      </div>
    ),
  },
  { title: 'In memory', look: 'figure', cell: ({ memoryBytes }) => sizeText(memoryBytes) },
];

export function StoragePage(): VNode {
  const { answer, failure } = useAnswer<StorageOverview>('storage', always);
  return (
    <Page title="Storage" failure={failure}>
      {answer && <Memory overview={answer} />}
      {answer &&
        (answer.caches ? <Caches {...answer.caches} /> : <p class="muted">Only an admin sees what is cached.</p>)}
    </Page>
  );
}

function Memory({ overview }: { overview: StorageOverview }): VNode {
  const { memoryLimitBytes, memoryInUseBytes, cachedBytes, residentBytes } = overview;
  const figures = [
    ['Memory budget', sizeText(memoryLimitBytes)],
    ['In use', sizeText(memoryInUseBytes)],
    ['Cached', sizeText(cachedBytes)],
    ['Whole process', sizeText(residentBytes)],
  ] as const;
  return (
    <div class="budget">
      <Figures figures={figures} />
      <Meter part={memoryInUseBytes} whole={memoryLimitBytes} />
    </div>
  );
}

function Caches({ tables, files }: CacheListing): VNode {
  return (
    <>
      <Section title="Cached tables">
        {tables.length > 0 ? (
          <DataTable
            label="Cached tables"
            columns={TABLE_COLUMNS}
            items={tables}
            keyOf={(table) => tables.indexOf(table)}
          />
        ) : (
          <EmptyState Icon={Table2} title="No table is cached">
            <code>CACHE TABLE name</code> keeps one in memory.
          </EmptyState>
        )}
      </Section>
      <Section title="Files in spare memory">
        {files.length > 0 ? (
          <DataTable label="Files in spare memory" columns={FILE_COLUMNS} items={files} keyOf={({ path }) => path} />
        ) : (
          <EmptyState Icon={FileStack} title="None yet">
            Columns that queries have read stay here until the memory is needed.
          </EmptyState>
        )}
      </Section>
    </>
  );
}
