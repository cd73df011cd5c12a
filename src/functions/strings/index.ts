import type { FunctionDefinition } from '../definition.ts';
import { concat } from './concat.ts';
import { LIKE_FUNCTIONS } from './like.ts';
import { SLICE_FUNCTIONS } from './slices.ts';

export const STRING_FUNCTIONS: readonly FunctionDefinition[] = [concat, ...LIKE_FUNCTIONS, ...SLICE_FUNCTIONS];
