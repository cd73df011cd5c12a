// biome-ignore-all lint/a11y/useSemanticElements: a table element cannot place only the rows that are in view.
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid keeps the focus, and names its active cell.
// biome-ignore-all lint/a11y/useKeyWithClickEvents: the grid takes the keys for all its cells.
import type { TargetedKeyboardEvent, VNode } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { pixels } from '../parts/css-units.ts';
import { useSize } from '../parts/use-size.ts';
import type { ResultSet } from '../workbench/run.ts';
import { cellText } from './cells.ts';
import {
  type GridLayout,
  gridLayout,
  HEADER_HEIGHT,
  indexesBetween,
  ROW_HEIGHT,
  visibleColumns,
} from './grid-layout.ts';
import { type Place, placeAfter, reveal } from './grid-moves.ts';

const ROWS_BEYOND_VIEW = 8;
const SHOWN_CHARACTERS = 120;

interface GridProps {
  readonly result: ResultSet;
  readonly cursor: Place;
  onMove(place: Place): void;
  onOpen(): void;
}

/** Draws only the rows and columns that are in view. */
export function Grid(props: GridProps): VNode {
  const { result, cursor, onMove, onOpen } = props;
  const { columns, rows } = result;
  const element = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(element);
  const [scroll, setScroll] = useState({ top: 0, left: 0 });
  const layout = useMemo(() => gridLayout(result), [result]);
  const pageRows = Math.floor((height - HEADER_HEIGHT) / ROW_HEIGHT);
  const topRow = Math.floor(scroll.top / ROW_HEIGHT);
  const shownRows = indexesBetween(
    Math.max(topRow - ROWS_BEYOND_VIEW, 0),
    Math.min(topRow + pageRows + ROWS_BEYOND_VIEW, rows.length),
  );
  const shownColumns = visibleColumns(layout, scroll.left, width);

  function press(event: TargetedKeyboardEvent<HTMLElement>): void {
    if (rows.length === 0) return;
    if (event.key === 'Enter' && !event.ctrlKey && !event.metaKey) onOpen();
    const place = placeAfter(event, cursor, { row: rows.length - 1, column: columns.length - 1 }, pageRows);
    if (place === undefined) return;
    event.preventDefault();
    onMove(place);
    reveal(event.currentTarget, place, layout);
  }

  function copy(event: ClipboardEvent): void {
    if (rows.length === 0) return;
    event.preventDefault();
    event.clipboardData?.setData('text/plain', cellText(rows[cursor.row][cursor.column], columns[cursor.column]));
  }

  return (
    <div
      ref={element}
      class="grid"
      role="grid"
      tabIndex={0}
      aria-label="Result"
      aria-rowcount={rows.length + 1}
      aria-colcount={columns.length}
      aria-activedescendant="grid-cursor"
      onScroll={({ currentTarget }) => setScroll({ top: currentTarget.scrollTop, left: currentTarget.scrollLeft })}
      onKeyDown={press}
      onCopy={copy}
    >
      <div
        style={{
          width: pixels(layout.edges[columns.length]),
          height: pixels(HEADER_HEIGHT + rows.length * ROW_HEIGHT),
        }}
      >
        <HeaderRow result={result} layout={layout} shownColumns={shownColumns} />
        {shownRows.map((row) => (
          <BodyRow key={row} {...props} row={row} layout={layout} shownColumns={shownColumns} />
        ))}
      </div>
    </div>
  );
}

interface RowProps {
  readonly result: ResultSet;
  readonly layout: GridLayout;
  readonly shownColumns: readonly number[];
}

function HeaderRow({ result, layout, shownColumns }: RowProps): VNode {
  return (
    <div class="grid-header" role="row" aria-rowindex={1}>
      <div class="gutter" style={{ width: pixels(layout.gutterWidth) }} />
      {shownColumns.map((index) => {
        const { name, type, family } = result.columns[index];
        return (
          <div
            key={index}
            class={`cell ${family}`}
            role="columnheader"
            title={`${name} ${type}`}
            style={placement(layout, index)}
          >
            <strong class="clipped">{name}</strong>
            <span class="clipped">{type}</span>
          </div>
        );
      })}
    </div>
  );
}

function BodyRow({
  result,
  layout,
  shownColumns,
  row,
  cursor,
  onMove,
  onOpen,
}: GridProps & RowProps & { row: number }): VNode {
  return (
    <div class="grid-row" role="row" aria-rowindex={row + 2} style={{ top: pixels(HEADER_HEIGHT + row * ROW_HEIGHT) }}>
      <div class="gutter" style={{ width: pixels(layout.gutterWidth) }}>
        {row + 1}
      </div>
      {shownColumns.map((index) => {
        const [cell, column] = [result.rows[row][index], result.columns[index]];
        const isCursor = cursor.row === row && cursor.column === index;
        const click = (): void => {
          onMove({ row, column: index });
          if (Array.isArray(cell)) onOpen();
        };
        return (
          <div
            key={index}
            id={isCursor ? 'grid-cursor' : undefined}
            class={`cell clipped ${column.family} ${cell === null ? 'null' : ''}`}
            role="gridcell"
            aria-colindex={index + 1}
            style={placement(layout, index)}
            onClick={click}
            onDblClick={onOpen}
          >
            {cellText(cell, column, SHOWN_CHARACTERS).replaceAll('\n', '↵')}
          </div>
        );
      })}
    </div>
  );
}

function placement({ edges }: GridLayout, index: number): { left: string; width: string } {
  return { left: pixels(edges[index]), width: pixels(edges[index + 1] - edges[index]) };
}
