import { ChevronRight, Database, RefreshCw } from 'lucide-preact';
import type { TargetedKeyboardEvent, VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { TableListing } from '../../src/http/console/contract.ts';
import { IconButton } from '../parts/icon-button.tsx';
import { matches, SearchField } from '../parts/search-field.tsx';
import { sentenceOf } from '../requests.ts';
import { catalog, catalogFailure, refreshCatalog } from './catalog-state.ts';
import { type TableActions, TableNode } from './table-node.tsx';

/** Of one database. A search finds the others. */
const MAX_LISTED = 500;
const STEPS: Readonly<Record<string, number>> = { ArrowUp: -1, ArrowDown: 1 };

export function CatalogTree(actions: TableActions): VNode {
  const [search, setSearch] = useState('');
  useEffect(() => void refreshCatalog(), []);
  const { databases = [], tables = [] } = catalog.value ?? {};
  const found = tables.filter(({ name }) => matches(search, name));
  const shown = new Set([...(search === '' ? databases : []), ...found.map(({ database }) => database)]);
  return (
    <aside class="catalog" aria-label="Catalog" onKeyDown={moveFocus}>
      <div class="bar">
        <SearchField label="Find a table" value={search} onChange={setSearch} />
        <IconButton Icon={RefreshCw} label="Refresh the catalog" onClick={refreshCatalog} />
      </div>
      <div class="tree">
        {catalogFailure.value && <p class="note danger">{sentenceOf(catalogFailure.value)}</p>}
        {search !== '' && shown.size === 0 && <p class="note">No table has that in its name.</p>}
        {[...shown].map((name) => (
          <DatabaseNode
            key={name}
            name={name}
            tables={found.filter(({ database }) => database === name)}
            actions={actions}
          />
        ))}
      </div>
    </aside>
  );
}

interface DatabaseNodeProps {
  readonly name: string;
  readonly tables: readonly TableListing[];
  readonly actions: TableActions;
}

function DatabaseNode({ name, tables, actions }: DatabaseNodeProps): VNode {
  return (
    <details open>
      <summary class="tree-row database">
        <ChevronRight class="chevron" />
        <Database />
        <span class="clipped">{name || 'Temporary'}</span>
        <span class="aside">{tables.length}</span>
      </summary>
      {tables.slice(0, MAX_LISTED).map((table) => (
        <TableNode key={table.name} table={table} actions={actions} />
      ))}
      {tables.length > MAX_LISTED && <p class="note">Search to find the other {tables.length - MAX_LISTED}.</p>}
    </details>
  );
}

function moveFocus(event: TargetedKeyboardEvent<HTMLElement>): void {
  if (!(event.key in STEPS)) return;
  event.preventDefault();
  const rows = [...event.currentTarget.querySelectorAll<HTMLElement>('input, .tree-row')].filter((row) =>
    row.checkVisibility(),
  );
  rows[rows.findIndex((row) => row.matches(':focus')) + STEPS[event.key]]?.focus();
}
