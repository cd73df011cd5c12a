import type { FunctionDefinition } from '../definition.ts';
import { approximateDistinct } from './approximate-distinct.ts';
import { BITMAP_FUNCTIONS } from './bitmaps.ts';
import { COLLECTING_AGGREGATES } from './collect.ts';
import { LOGIC_AGGREGATES } from './logic.ts';
import { mode } from './mode.ts';
import { PICKING_AGGREGATES } from './picks.ts';
import { approximatePercentile } from './quantiles/approximate-percentile.ts';
import { histogramNumeric } from './quantiles/histogram.ts';
import { EXACT_PERCENTILES } from './quantiles/percentile.ts';
import { MOMENT_AGGREGATES } from './statistics/moments.ts';
import { PAIR_AGGREGATES } from './statistics/pairs.ts';

export const AGGREGATE_FUNCTIONS: readonly FunctionDefinition[] = [
  ...BITMAP_FUNCTIONS,
  ...COLLECTING_AGGREGATES,
  ...EXACT_PERCENTILES,
  ...LOGIC_AGGREGATES,
  ...MOMENT_AGGREGATES,
  ...PAIR_AGGREGATES,
  ...PICKING_AGGREGATES,
  approximateDistinct,
  approximatePercentile,
  histogramNumeric,
  mode,
];
