import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import type { Column } from '../../src/http/console/contract.ts';
import { countText, groupedDigits } from '../../src/types/quantity-text.ts';
import { percent } from '../parts/css-units.ts';
import { DataTable, type TableColumn } from '../parts/data-table.tsx';
import type { ResultSet } from '../workbench/run.ts';
import { type Bin, type ColumnSummary, summarize } from './column-summary.ts';

interface Summarized extends ColumnSummary {
  readonly index: number;
  readonly column: Column;
  readonly rowCount: number;
}

const FIVE_NUMBERS = ['Min', '25%', 'Median', '75%', 'Max'];
const LABEL_CHARACTERS = 60;

const COLUMNS: readonly TableColumn<Summarized>[] = [
  {
    title: 'Column',
    cell: ({ column }) => (
      <div class="column-name">
        <strong class="clipped">{column.name}</strong>
        <code class="clipped">{column.type}</code>
      </div>
    ),
  },
  {
    title: 'Values',
    cell: ({ fiveNumbers, bins, rowCount }) =>
      fiveNumbers ? <Histogram bins={bins} /> : <Commonest bins={bins} rowCount={rowCount} />,
  },
  { title: 'Nulls', look: 'figure', cell: ({ nullCount }) => groupedDigits(nullCount) },
  { title: 'Distinct', look: 'figure', cell: ({ distinctCount }) => groupedDigits(distinctCount) },
  ...FIVE_NUMBERS.map(
    (title, index): TableColumn<Summarized> => ({
      title,
      look: 'figure',
      cell: ({ fiveNumbers }) => fiveNumbers?.[index].split(' ').map((part) => <div key={part}>{part}</div>),
    }),
  ),
];

export function SummaryView({ result }: { result: ResultSet }): VNode {
  const summaries = useMemo(() => {
    const { columns, rows } = result;
    return columns.map((column, index) => ({
      index,
      column,
      rowCount: rows.length,
      ...summarize(
        rows.map((row) => row[index]),
        column,
      ),
    }));
  }, [result]);
  return <DataTable label="Summary of each column" columns={COLUMNS} items={summaries} keyOf={({ index }) => index} />;
}

function Histogram({ bins }: { bins: readonly Bin[] }): VNode {
  const tallest = Math.max(...bins.map(({ count }) => count));
  return (
    <div class="histogram" role="img" aria-label="Histogram">
      {bins.map(({ label, count }, index) => (
        <span key={index} title={count > 0 ? `${label}: ${countText(count, 'row')}` : undefined}>
          {count > 0 && <span style={{ height: percent(count, tallest) }} />}
        </span>
      ))}
    </div>
  );
}

function Commonest({ bins, rowCount }: { bins: readonly Bin[]; rowCount: number }): VNode {
  return (
    <ul class="commonest">
      {bins.map(({ label, count }) => (
        <li key={label} style={{ '--share': percent(count, rowCount) }}>
          <span class="clipped">{label.slice(0, LABEL_CHARACTERS)}</span>
          <span class="muted">{groupedDigits(count)}</span>
        </li>
      ))}
    </ul>
  );
}
