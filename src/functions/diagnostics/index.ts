import type { FunctionDefinition } from '../definition.ts';
import { ASSERTION_FUNCTIONS } from './assertions.ts';
import { CONTEXT_FUNCTIONS } from './context.ts';
import { INPUT_FILE_FUNCTIONS } from './input-file.ts';

export const DIAGNOSTIC_FUNCTIONS: readonly FunctionDefinition[] = [
  ...ASSERTION_FUNCTIONS,
  ...CONTEXT_FUNCTIONS,
  ...INPUT_FILE_FUNCTIONS,
];
