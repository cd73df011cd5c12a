import type { FunctionDefinition } from '../definition.ts';
import { toJson } from './to-json.ts';

export const JSON_FUNCTIONS: readonly FunctionDefinition[] = [toJson];
