import type { FunctionDefinition } from '../definition.ts';
import { countMinSketch } from './count-min.ts';
import { HLL_FUNCTIONS } from './hll/index.ts';
import { KLL_FUNCTIONS } from './kll/index.ts';
import { THETA_FUNCTIONS } from './theta/index.ts';
import { TOP_K_FUNCTIONS } from './top-k/index.ts';

export const SKETCH_FUNCTIONS: readonly FunctionDefinition[] = [
  ...HLL_FUNCTIONS,
  ...THETA_FUNCTIONS,
  ...KLL_FUNCTIONS,
  ...TOP_K_FUNCTIONS,
  countMinSketch,
];
