import type { FunctionDefinition } from '../definition.ts';
import { ARRAY_LOOPS } from './array-loops.ts';
import { MAP_LOOPS } from './map-loops.ts';
import { ZIPPING_FUNCTIONS } from './zipping.ts';

export const LAMBDA_FUNCTIONS: readonly FunctionDefinition[] = [...ARRAY_LOOPS, ...MAP_LOOPS, ...ZIPPING_FUNCTIONS];
