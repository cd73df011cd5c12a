import type { FunctionDefinition } from '../definition.ts';
import { ARRAY_LOOPS } from './array-loops.ts';

export const LAMBDA_FUNCTIONS: readonly FunctionDefinition[] = [...ARRAY_LOOPS];
