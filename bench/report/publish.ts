import { readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import { type Figure, ratioOf } from '../workload.ts';
import { chart } from './chart.ts';
import { loadFigures } from './saved-figures.ts';
import { quantity, verdictOf } from './text.ts';

const PAGE = 'docs/speed.md';
const CHART = 'docs/speed.svg';
const BETWEEN_MARKERS = /(?<=<!-- figures -->\n).*(?=<!-- end of figures -->)/s;

/** Writes the saved figures into the docs. It names the workloads that have none, so that a loss cannot be hidden. */
export function publish(workloads: readonly string[]): void {
  const saved = loadFigures();
  const missing = workloads.filter((name) => !(name in saved));
  const measured = workloads.filter((name) => name in saved);
  if (measured.length === 0) throw new Error('There are no figures yet. Run npm run bench first.');
  const page = readFileSync(PAGE, 'utf8');
  if (!BETWEEN_MARKERS.test(page)) throw new Error(`${PAGE} lacks the comments that mark the place of the figures.`);

  const figures = measured.flatMap((name) => saved[name].figures);
  const machines = new Set(measured.map((name) => saved[name].machine));
  const section = [
    `![Firesteel's time beside DuckDB's on each workload](${basename(CHART)})`,
    `Measured with ${[...machines].join('; ')}.`,
    table(figures),
    ...(missing.length > 0 ? [`Not measured: ${missing.map((name) => `\`${name}\``).join(', ')}.`] : []),
  ].join('\n\n');
  writeFileSync(CHART, chart(figures.filter(({ isCharted }) => isCharted)));
  writeFileSync(
    PAGE,
    page.replace(BETWEEN_MARKERS, () => `${section}\n`),
  );
}

function table(figures: readonly Figure[]): string {
  const heading = ['work', 'Firesteel', 'against', '', 'ratio', 'at most', ''];
  const rows = figures.map((figure) => [
    figure.title,
    quantity(figure.ours, figure.unit),
    figure.rival,
    quantity(figure.theirs, figure.unit),
    ratioOf(figure).toFixed(2),
    `${figure.target ?? ''}`,
    verdictOf(figure),
  ]);
  return [heading, heading.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}
