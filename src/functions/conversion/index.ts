import type { FunctionDefinition } from '../definition.ts';
import { STORING_FUNCTIONS } from './storing.ts';
import { TYPE_FUNCTIONS } from './type-functions.ts';

export const CONVERSION_FUNCTIONS: readonly FunctionDefinition[] = [...TYPE_FUNCTIONS, ...STORING_FUNCTIONS];
