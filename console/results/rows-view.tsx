import type { VNode } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import type { ResultSet } from '../workbench/run.ts';
import { Grid } from './grid.tsx';
import type { Place } from './grid-moves.ts';
import { Inspector } from './inspector.tsx';

export function RowsView({ result }: { result: ResultSet }): VNode {
  const [cursor, setCursor] = useState<Place>({ row: 0, column: 0 });
  const [isOpen, setOpen] = useState(false);
  const { row, column } = cursor;
  useEffect(() => {
    const closeOnEscape = ({ key }: KeyboardEvent): unknown => key === 'Escape' && setOpen(false);
    addEventListener('keydown', closeOnEscape);
    return () => removeEventListener('keydown', closeOnEscape);
  }, []);
  return (
    <div class="rows-view">
      <Grid result={result} cursor={cursor} onMove={setCursor} onOpen={() => setOpen(true)} />
      {isOpen && (
        <Inspector
          cell={result.rows[row][column]}
          column={result.columns[column]}
          row={row}
          onClose={() => setOpen(false)}
        />
      )}
    </div>
  );
}
