import { ChevronRight, X } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { Cell, Column } from '../../src/http/console/contract.ts';
import { groupedDigits } from '../../src/types/quantity-text.ts';
import { IconButton } from '../parts/icon-button.tsx';
import { cellText, type Member, membersOf } from './cells.ts';

const MEMBERS_AT_A_TIME = 200;
const PREVIEW_CHARACTERS = 80;

interface ValueProps {
  readonly cell: Cell;
  readonly column: Column;
}

/** One cell in full. */
export function Inspector({ cell, column, row, onClose }: ValueProps & { row: number; onClose(): void }): VNode {
  return (
    <aside class="inspector" aria-label="Value">
      <header>
        <div class="clipped">
          <strong>{column.name}</strong> <span class="muted">row {groupedDigits(row + 1)}</span>
          <code class="clipped" title={column.type}>
            {column.type}
          </code>
        </div>
        <IconButton Icon={X} label="Close the value" onClick={onClose} />
      </header>
      <div class="value">
        <Value key={`${row} ${column.name}`} cell={cell} column={column} />
      </div>
    </aside>
  );
}

function Value({ cell, column }: ValueProps): VNode {
  const [shown, setShown] = useState(MEMBERS_AT_A_TIME);
  if (cell === null || typeof cell === 'string' || cell.length === 0)
    return <span class={`leaf ${cell === null ? 'null' : column.family}`}>{cellText(cell, column)}</span>;
  return (
    <ul>
      {membersOf(cell.slice(0, shown), column).map((member, index) => (
        <MemberLine key={index} {...member} />
      ))}
      {cell.length > shown && (
        <li>
          <button type="button" class="button" onClick={() => setShown(shown * 2)}>
            Show more of {groupedDigits(cell.length)}
          </button>
        </li>
      )}
    </ul>
  );
}

function MemberLine({ label, cell, column }: Member): VNode {
  const [isOpen, setOpen] = useState(false);
  if (!Array.isArray(cell)) {
    return (
      <li class="member">
        <span class="muted">{label}</span>
        <Value cell={cell} column={column} />
      </li>
    );
  }
  return (
    <li>
      <button type="button" class="member" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
        <ChevronRight class="chevron" />
        <span class="muted">{label}</span>
        {!isOpen && <span class="clipped">{cellText(cell, column, PREVIEW_CHARACTERS)}</span>}
      </button>
      {isOpen && <Value cell={cell} column={column} />}
    </li>
  );
}
