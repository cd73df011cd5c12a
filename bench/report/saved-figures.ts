import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import type { Figure } from '../workload.ts';

export interface Measurement {
  readonly machine: string;
  readonly figures: readonly Figure[];
}

const FILE = '.cache/bench-results.json';

/** The latest measurement of each workload, by its name. */
export function loadFigures(): Record<string, Measurement> {
  return existsSync(FILE) ? JSON.parse(readFileSync(FILE, 'utf8')) : {};
}

export function saveFigures(workload: string, measurement: Measurement): void {
  writeFileSync(FILE, `${JSON.stringify({ ...loadFigures(), [workload]: measurement }, null, 2)}\n`);
}
