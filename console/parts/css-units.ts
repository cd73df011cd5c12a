export function pixels(count: number): string {
  return `${count}px`;
}

export function percent(part: number, whole = 1): string {
  return `${whole > 0 ? (100 * part) / whole : 0}%`;
}

const SERIES_COLORS = 8;

export function seriesColor(index: number): string {
  return `var(--series-${index % SERIES_COLORS})`;
}
