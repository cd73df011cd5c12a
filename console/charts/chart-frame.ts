import { type ScaleLinear, scaleLinear, scaleUtc } from 'd3-scale';
import type { Family } from '../../src/http/console/contract.ts';
import type { Size } from '../parts/use-size.ts';
import type { ChartPoint } from './chart-data.ts';

const MARGIN = { top: 14, right: 28, bottom: 30 };
const CHARACTER_WIDTH = 6.5;
const TICK_SPACING = { x: 110, y: 56 };
const DAY_MS = 86_400_000;
const LONGEST_LABEL = 18;

export interface Tick {
  readonly at: number;
  readonly label: string;
}

/** The scales and ticks of a chart, in pixels. */
export interface ChartFrame {
  readonly x: ScaleLinear<number, number>;
  readonly y: ScaleLinear<number, number>;
  readonly xTicks: readonly Tick[];
  readonly yTicks: readonly Tick[];
}

/** Without a family, each point has a slot of its own on the axis. The other axis always includes zero. */
export function chartFrame(
  points: readonly ChartPoint[],
  axisFamily: Family | undefined,
  { width, height }: Size,
): ChartFrame {
  const values = points.flatMap((point) => point.values).filter(Number.isFinite);
  const lowest = values.reduce((least, value) => Math.min(least, value), 0);
  const highest = values.reduce((most, value) => Math.max(most, value), 0);
  const yTickCount = Math.max(Math.floor(height / TICK_SPACING.y), 2);
  const y = scaleLinear([lowest, highest > lowest ? highest : 1], [height - MARGIN.bottom, MARGIN.top]).nice(
    yTickCount,
  );
  const yTicks = numberTicks(y, yTickCount);
  const left = 24 + CHARACTER_WIDTH * Math.max(...yTicks.map(({ label }) => label.length));
  const [first, last] = [points[0].position, points[points.length - 1].position];
  const x = scaleLinear(axisFamily ? [first, last] : [first - 0.5, last + 0.5], [left, width - MARGIN.right]);
  if (axisFamily === undefined) return { x, y, yTicks, xTicks: slotTicks(points, x) };
  const xTickCount = Math.max(Math.floor(width / TICK_SPACING.x), 2);
  return { x, y, yTicks, xTicks: axisFamily === 'time' ? timeTicks(x, xTickCount) : numberTicks(x, xTickCount) };
}

function numberTicks(scale: ChartFrame['x'], count: number): Tick[] {
  const isLarge = scale.domain().some((end) => Math.abs(end) >= 1e6);
  const format = scale.tickFormat(count, isLarge ? '~s' : undefined);
  return scale.ticks(count).map((value) => ({ at: scale(value), label: format(value) }));
}

function timeTicks(scale: ChartFrame['x'], count: number): Tick[] {
  const times = scaleUtc(scale.domain(), scale.range());
  const moments = times.ticks(count);
  // Left to itself, the scale names a day by its weekday, and seldom gives the month.
  const areDays =
    moments.every((moment) => Number(moment) % DAY_MS === 0) && moments.some((moment) => moment.getUTCDate() > 1);
  const format = areDays ? times.tickFormat(count, '%b %-d') : times.tickFormat();
  return moments.map((moment) => ({ at: times(moment), label: format(moment) }));
}

/** As many of the labels as fit side by side. */
function slotTicks(points: readonly ChartPoint[], x: ChartFrame['x']): Tick[] {
  const longest = Math.min(
    points.reduce((most, { label }) => Math.max(most, label.length), 0),
    LONGEST_LABEL,
  );
  const slotCharacters = (x(1) - x(0)) / CHARACTER_WIDTH;
  const stride = Math.ceil((Math.min(longest, 10) + 2) / slotCharacters);
  const room = Math.floor(stride * slotCharacters) - 1;
  return points
    .filter((_, index) => index % stride === 0)
    .map(({ position, label }) => ({
      at: x(position),
      label: label.length > room ? `${label.slice(0, room - 1)}…` : label,
    }));
}
