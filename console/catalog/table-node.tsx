import { ChevronRight, Eye, Play, Table2 } from 'lucide-preact';
import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ColumnListing, TableListing } from '../../src/http/console/contract.ts';
import { quotedIfNeeded } from '../editor/spark-sql.ts';
import { IconButton } from '../parts/icon-button.tsx';
import type { Asked } from '../parts/use-answer.ts';
import { failureFrom, sentenceOf } from '../requests.ts';
import { columnsOf } from './catalog-state.ts';

export interface TableActions {
  onPreview(table: TableListing): void;
  onInsert(text: string): void;
}

interface TableProps {
  readonly table: TableListing;
  readonly actions: TableActions;
}

export function TableNode({ table, actions }: TableProps): VNode {
  const [isOpen, setOpen] = useState(false);
  return (
    <div class="table-node">
      <div class="table-line">
        <button type="button" class="tree-row" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          <ChevronRight class="chevron" />
          {table.isView ? <Eye /> : <Table2 />}
          <span class="clipped" title={table.name}>
            {table.name}
          </span>
        </button>
        <IconButton Icon={Play} label={`Show rows of ${table.name}`} onClick={() => actions.onPreview(table)} />
      </div>
      {isOpen && <Columns table={table} actions={actions} />}
    </div>
  );
}

function Columns({ table, actions }: TableProps): VNode {
  const [{ answer: columns, failure }, setAsked] = useState<Asked<ColumnListing[]>>({});
  useEffect(() => {
    columnsOf(table).then(
      (answer) => setAsked({ answer }),
      (thrown) => setAsked({ failure: failureFrom(thrown) }),
    );
  }, [table]);
  return (
    <div class="columns">
      {failure && <p class="note danger">{sentenceOf(failure)}</p>}
      {!failure && !columns && <p class="note">Reading…</p>}
      {columns?.map(({ name, type }) => (
        <button
          key={name}
          type="button"
          class="tree-row"
          title={`${name} ${type}`}
          onClick={() => actions.onInsert(quotedIfNeeded(name))}
        >
          <span class="clipped">{name}</span>
          <span class="aside">{type.replace(/<.*/s, '')}</span>
        </button>
      ))}
    </div>
  );
}
