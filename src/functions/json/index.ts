import type { FunctionDefinition } from '../definition.ts';
import { fromJson } from './from-json.ts';
import { INSPECTION_FUNCTIONS } from './inspection.ts';
import { schemaOfJson } from './schema-of-json.ts';
import { toJson } from './to-json.ts';

export const JSON_FUNCTIONS: readonly FunctionDefinition[] = [fromJson, toJson, schemaOfJson, ...INSPECTION_FUNCTIONS];
