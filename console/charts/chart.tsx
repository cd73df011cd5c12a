import type { TargetedPointerEvent, VNode } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import { pixels, seriesColor } from '../parts/css-units.ts';
import { useSize } from '../parts/use-size.ts';
import type { ResultSet } from '../workbench/run.ts';
import { type ChartChoice, type ChartPoint, chartPoints, hasScaledAxis } from './chart-data.ts';
import { type ChartFrame, chartFrame } from './chart-frame.ts';

const WIDEST_BAR = 64;
const MOST_DOTS = 60;

interface MarksProps {
  readonly points: readonly ChartPoint[];
  readonly frame: ChartFrame;
  readonly colors: readonly string[];
}

export function Chart({ result, choice }: { result: ResultSet; choice: ChartChoice }): VNode {
  const element = useRef<HTMLDivElement>(null);
  const size = useSize(element);
  const [pointerX, setPointerX] = useState<number>();
  const points = useMemo(() => chartPoints(result, choice), [result, choice]);
  const axisFamily = hasScaledAxis(choice, result.columns) ? result.columns[choice.x].family : undefined;
  const frame = useMemo(
    () => (points.length > 0 && size.width > 0 ? chartFrame(points, axisFamily, size) : undefined),
    [points, axisFamily, size],
  );
  const colors = choice.series.map((_, index) => seriesColor(index));
  const names = choice.series.map((index) => result.columns[index].name);
  const Marks = choice.kind === 'Bar' ? Bars : Lines;
  const follow = ({ clientX, currentTarget }: TargetedPointerEvent<HTMLElement>): void =>
    setPointerX(clientX - currentTarget.getBoundingClientRect().left);
  return (
    <div ref={element} class="chart" onPointerMove={follow} onPointerLeave={() => setPointerX(undefined)}>
      {frame && (
        <svg role="img" aria-label={`${choice.kind} chart of ${names.join(', ')} by ${result.columns[choice.x].name}`}>
          <Axes frame={frame} />
          <Marks points={points} frame={frame} colors={colors} />
        </svg>
      )}
      {frame && pointerX !== undefined && (
        <Readout points={points} frame={frame} colors={colors} names={names} pointerX={pointerX} />
      )}
    </div>
  );
}

function Axes({ frame: { x, y, xTicks, yTicks } }: { frame: ChartFrame }): VNode {
  const [left, right] = x.range();
  return (
    <g class="axes">
      {yTicks.map(({ at, label }) => (
        <g key={at}>
          <line x1={left} x2={right} y1={at} y2={at} />
          <text x={left - 8} y={at + 4} text-anchor="end">
            {label}
          </text>
        </g>
      ))}
      {xTicks.map(({ at, label }) => (
        <text key={at} x={at} y={y.range()[0] + 19} text-anchor="middle">
          {label}
        </text>
      ))}
    </g>
  );
}

function Bars({ points, frame: { x, y }, colors }: MarksProps): VNode {
  const width = Math.min(((x(1) - x(0)) * 0.76) / colors.length, WIDEST_BAR);
  const bars = points.flatMap(({ position, values }) =>
    values.map((value, series) => {
      const left = x(position) + (series - colors.length / 2) * width;
      return (
        Number.isFinite(value) && (
          <rect
            key={`${position} ${series}`}
            x={left}
            y={Math.min(y(value), y(0))}
            width={width}
            height={Math.abs(y(value) - y(0))}
            rx={Math.min(width / 6, 3)}
            fill={colors[series]}
          />
        )
      );
    }),
  );
  return <g>{bars}</g>;
}

function Lines({ points, frame: { x, y }, colors }: MarksProps): VNode {
  const lines = colors.map((color, series) => {
    const isDrawn = (index: number): boolean => Number.isFinite(points[index]?.values[series]);
    // A line has a gap at a NULL.
    const steps = points.map(({ position, values }, index) =>
      isDrawn(index) ? `${isDrawn(index - 1) ? 'L' : 'M'}${x(position)},${y(values[series])}h0` : '',
    );
    const dots = points.length > MOST_DOTS ? [] : points.filter((_, index) => isDrawn(index));
    return (
      <g key={series} fill={color}>
        <path class="line" d={steps.join('')} stroke={color} />
        {dots.map(({ position, values }, index) => (
          <circle key={index} cx={x(position)} cy={y(values[series])} r={3} />
        ))}
      </g>
    );
  });
  return <g>{lines}</g>;
}

function Readout({
  points,
  frame: { x },
  colors,
  names,
  pointerX,
}: MarksProps & { names: readonly string[]; pointerX: number }): VNode {
  const distance = ({ position }: ChartPoint): number => Math.abs(x(position) - pointerX);
  const { label, position, texts } = points.reduce((best, point) => (distance(point) < distance(best) ? point : best));
  return (
    <div class={x(position) > x.range()[1] / 2 ? 'readout flipped' : 'readout'} style={{ left: pixels(x(position)) }}>
      <div class="card">
        <strong>{label}</strong>
        {texts.map((text, series) => (
          <p key={series}>
            <span class="swatch" style={{ background: colors[series] }} />
            {names[series]} <code>{text}</code>
          </p>
        ))}
      </div>
    </div>
  );
}
