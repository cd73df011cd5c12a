import type { FunctionDefinition } from '../definition.ts';
import { OFFSET_FUNCTIONS } from './offsets.ts';
import { RANKING_FUNCTIONS } from './ranking.ts';

export const WINDOW_FUNCTIONS: readonly FunctionDefinition[] = [...RANKING_FUNCTIONS, ...OFFSET_FUNCTIONS];
