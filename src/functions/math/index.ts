import type { FunctionDefinition } from '../definition.ts';
import { COUNTING_FUNCTIONS } from './counting.ts';
import { ELEMENTARY_FUNCTIONS } from './elementary.ts';
import { RADIX_FUNCTIONS } from './radix.ts';
import { ROUNDING_FUNCTIONS } from './rounding.ts';

export const MATH_FUNCTIONS: readonly FunctionDefinition[] = [
  ...ELEMENTARY_FUNCTIONS,
  ...ROUNDING_FUNCTIONS,
  ...RADIX_FUNCTIONS,
  ...COUNTING_FUNCTIONS,
];
