import type { TableListing } from '../../src/http/console/contract.ts';
import { sqlNameOf } from '../catalog/catalog-state.ts';

export interface Example {
  readonly title: string;
  readonly sql: string;
}

const SAMPLE_TABLES = ['stations', 'trips', 'weather'];

const ON_SAMPLES: readonly Example[] = [
  {
    title: 'Where do trips start?',
    sql: `SELECT s.name, count(*) AS trips, round(sum(t.fare)) AS fares
FROM trips t JOIN stations s ON t.from_station = s.station_id
GROUP BY s.name
ORDER BY trips DESC`,
  },
  {
    title: 'Trips by day and kind of bike',
    sql: `SELECT to_date(started_at) AS day,
  count_if(bike = 'classic') AS classic,
  count_if(bike = 'electric') AS electric
FROM trips GROUP BY ALL ORDER BY day`,
  },
  {
    title: 'Arrays, structs and lambdas',
    sql: `SELECT day, wind, celsius,
  transform(celsius, c -> c * 9 div 5 + 32) AS fahrenheit
FROM weather
ORDER BY day`,
  },
  {
    title: 'The longest trip from each station',
    sql: `FROM trips
|> EXTEND max(minutes) OVER (PARTITION BY from_station) AS most
|> WHERE minutes = most
|> SELECT from_station, started_at, minutes, bike`,
  },
];

const ON_NO_TABLE: readonly Example[] = [
  {
    title: 'Ten million rows from nowhere',
    sql: `SELECT id % 12 AS bucket, count(*) AS n, avg(sqrt(id)) AS mean
FROM range(10000000)
GROUP BY bucket ORDER BY bucket`,
  },
  { title: 'Which functions are there?', sql: "SHOW FUNCTIONS LIKE 'array*'" },
];

export function examplesFor(tables: readonly TableListing[]): readonly Example[] {
  const names = tables.map(sqlNameOf);
  if (SAMPLE_TABLES.every((name) => names.includes(name))) return ON_SAMPLES;
  const previews = names
    .slice(0, 2)
    .map((name) => ({ title: `A look at ${name}`, sql: `SELECT *\nFROM ${name}\nLIMIT 1000` }));
  return [...previews, ...ON_NO_TABLE];
}
