import { ChartColumn } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { countText } from '../../src/types/quantity-text.ts';
import { seriesColor } from '../parts/css-units.ts';
import { EmptyState } from '../parts/empty-state.tsx';
import { TabList } from '../parts/tab-list.tsx';
import type { ResultSet } from '../workbench/run.ts';
import { Chart } from './chart.tsx';
import { CHART_KINDS, type ChartChoice, MAX_POINTS, numericColumns, suggestedChart } from './chart-data.ts';

export function ChartView({ result }: { result: ResultSet }): VNode {
  if (numericColumns(result.columns).length > 0 && result.rows.length > 0) return <ChartEditor result={result} />;
  return (
    <EmptyState Icon={ChartColumn} title="Nothing to draw">
      A chart needs rows, and a column of numbers.
    </EmptyState>
  );
}

function ChartEditor({ result }: { result: ResultSet }): VNode {
  const { columns, rows } = result;
  const [choice, setChoice] = useState<ChartChoice>(() => suggestedChart(result));
  const { kind, x, series } = choice;

  function toggle(column: number): void {
    setChoice({
      ...choice,
      series: series.includes(column) ? series.filter((other) => other !== column) : [...series, column],
    });
  }

  return (
    <div class="chart-view">
      <div class="chart-controls">
        <TabList
          label="Kind of chart"
          choices={CHART_KINDS}
          chosen={kind}
          onChoose={(other) => setChoice({ ...choice, kind: other })}
        />
        {numericColumns(columns).map((column) => (
          <button
            key={column}
            type="button"
            class="chip"
            aria-pressed={series.includes(column)}
            onClick={() => toggle(column)}
          >
            <span
              class="swatch"
              style={{ background: series.includes(column) ? seriesColor(series.indexOf(column)) : undefined }}
            />
            <span class="clipped">{columns[column].name}</span>
          </button>
        ))}
        <label>
          by
          <select value={x} onChange={(event) => setChoice({ ...choice, x: Number(event.currentTarget.value) })}>
            {columns.map(({ name }, index) => (
              <option key={index} value={index}>
                {name}
              </option>
            ))}
          </select>
        </label>
        {rows.length > MAX_POINTS[kind] && (
          <span class="muted">Only the first {countText(MAX_POINTS[kind], 'row')} are drawn.</span>
        )}
      </div>
      <Chart result={result} choice={choice} />
    </div>
  );
}
