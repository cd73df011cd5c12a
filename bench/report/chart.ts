import { type Figure, ratioOf } from '../workload.ts';
import { quantity } from './text.ts';

const WIDTH = 800;
const MARGIN = 16;
const LABEL_WIDTH = 250;
const LONGEST_BAR = 370;
const BAR_HEIGHT = 16;
const ROW_HEIGHT = 46;
const TEXT_GAP = 8;
const BASELINE = 12;
const OUR_COLOUR = '#d9541e';
const RIVAL_COLOUR = '#9aa5b1';

/** A pair of bars for each figure, scaled so that the rivals' bars are equally long. */
export function chart(figures: readonly Figure[]): string {
  const rivalLength = LONGEST_BAR / Math.max(1, ...figures.map(ratioOf));
  const height = 2 * MARGIN + (figures.length + 0.5) * ROW_HEIGHT;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${height}" font-family="sans-serif" font-size="13">`,
    '<title>The time that Firesteel and its peer take on each workload</title>',
    `<rect width="${WIDTH}" height="${height}" fill="#fff"/>`,
    text(LABEL_WIDTH, MARGIN, 'Time taken: shorter is better'),
    ...figures.flatMap((figure, index) => pair(figure, MARGIN + (index + 0.6) * ROW_HEIGHT, rivalLength)),
    '</svg>\n',
  ].join('\n');
}

function pair(figure: Figure, top: number, rivalLength: number): string[] {
  const { title, ours, rival, theirs, unit } = figure;
  return [
    text(MARGIN, top + BAR_HEIGHT / 2, title),
    ...bar(top, rivalLength * ratioOf(figure), OUR_COLOUR, `Firesteel, ${quantity(ours, unit)}`),
    ...bar(top + BAR_HEIGHT + 1, rivalLength, RIVAL_COLOUR, `${rival}, ${quantity(theirs, unit)}`),
  ];
}

function bar(top: number, length: number, colour: string, label: string): string[] {
  const size = `width="${Math.round(length)}" height="${BAR_HEIGHT}"`;
  return [
    `<rect x="${LABEL_WIDTH}" y="${Math.round(top)}" ${size} fill="${colour}"/>`,
    text(LABEL_WIDTH + length + TEXT_GAP, top, label),
  ];
}

function text(left: number, top: number, content: string): string {
  const escaped = content.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
  return `<text x="${Math.round(left)}" y="${Math.round(top + BASELINE)}">${escaped}</text>`;
}
