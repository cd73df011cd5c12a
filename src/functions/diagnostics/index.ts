import type { FunctionDefinition } from '../definition.ts';
import { ASSERTION_FUNCTIONS } from './assertions.ts';
import { CONTEXT_FUNCTIONS } from './context.ts';

export const DIAGNOSTIC_FUNCTIONS: readonly FunctionDefinition[] = [...ASSERTION_FUNCTIONS, ...CONTEXT_FUNCTIONS];
