/** Two charts of the sample trips, as Superset saves them. */
export const CHARTS = {
  'Fares by day': {
    viz_type: 'echarts_timeseries_line',
    x_axis: 'started_at',
    time_grain_sqla: 'P1D',
    metrics: [{ expressionType: 'SIMPLE', aggregate: 'SUM', column: { column_name: 'fare' }, label: 'Fares' }],
    groupby: ['bike'],
    show_legend: true,
    row_limit: 1000,
  },
  'Long electric trips': {
    viz_type: 'table',
    query_mode: 'raw',
    all_columns: ['trip_id', 'started_at', 'minutes', 'bike', 'fare'],
    order_by_cols: ['["minutes", false]'],
    adhoc_filters: [
      filter('bike', 'IN', ['electric']),
      filter('minutes', '>', 25),
      filter('started_at', 'TEMPORAL_RANGE', '2025-06-03 : 2025-06-14'),
    ],
    row_limit: 1000,
  },
};

/** What the table must show. */
export const FILTERED_TRIPS = `SELECT trip_id FROM trips
  WHERE bike = 'electric' AND minutes > 25 AND started_at >= '2025-06-03' AND started_at < '2025-06-14'`;

function filter(subject: string, operator: string, comparator: unknown): object {
  return { expressionType: 'SIMPLE', clause: 'WHERE', subject, operator, comparator };
}

/** The layout of a dashboard with these charts side by side. */
export function oneRowOf(chartIds: readonly number[]): object {
  const charts = chartIds.map((chartId) => ({
    type: 'CHART',
    id: `CHART-${chartId}`,
    children: [],
    meta: { chartId, width: 12 / chartIds.length, height: 52 },
  }));
  const row = {
    type: 'ROW',
    id: 'ROW-1',
    children: charts.map(({ id }) => id),
    meta: { background: 'BACKGROUND_TRANSPARENT' },
  };
  const grid = { type: 'GRID', id: 'GRID_ID', children: [row.id] };
  const root = { type: 'ROOT', id: 'ROOT_ID', children: [grid.id] };
  const nodes = [root, grid, row, ...charts];
  return { DASHBOARD_VERSION_KEY: 'v2', ...Object.fromEntries(nodes.map((node) => [node.id, node])) };
}
