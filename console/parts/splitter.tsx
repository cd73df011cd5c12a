import type { Signal } from '@preact/signals';
import type { TargetedKeyboardEvent, TargetedPointerEvent, VNode } from 'preact';

interface SplitterProps {
  readonly label: string;
  readonly orientation: 'horizontal' | 'vertical';
  /** The pixels of the pane before it. */
  readonly size: Signal<number>;
}

const SMALLEST = 96;
const KEY_STEPS: Readonly<Record<string, number>> = { ArrowUp: -24, ArrowLeft: -24, ArrowDown: 24, ArrowRight: 24 };

export function Splitter({ label, orientation, size }: SplitterProps): VNode {
  const isVertical = orientation === 'vertical';

  function resizeBy(change: number): void {
    const largest = (isVertical ? innerWidth : innerHeight) * 0.7;
    size.value = Math.round(Math.min(Math.max(size.value + change, SMALLEST), largest));
  }

  function drag({ currentTarget, pointerId, clientX, clientY }: TargetedPointerEvent<HTMLElement>): void {
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const { left, top } = currentTarget.getBoundingClientRect();
    resizeBy(isVertical ? clientX - left : clientY - top);
  }

  return (
    <hr
      class="splitter"
      tabIndex={0}
      aria-label={label}
      aria-orientation={orientation}
      aria-valuenow={size.value}
      onPointerDown={({ currentTarget, pointerId }) => currentTarget.setPointerCapture(pointerId)}
      onPointerMove={drag}
      onKeyDown={({ key }: TargetedKeyboardEvent<HTMLElement>) => resizeBy(KEY_STEPS[key] ?? 0)}
    />
  );
}
