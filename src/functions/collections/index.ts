import type { FunctionDefinition } from '../definition.ts';
import { CONSTRUCTORS } from './constructors.ts';
import { SIZE_FUNCTIONS } from './sizes.ts';
import { SORTING_FUNCTIONS } from './sorting.ts';

export const COLLECTION_FUNCTIONS: readonly FunctionDefinition[] = [
  ...CONSTRUCTORS,
  ...SIZE_FUNCTIONS,
  ...SORTING_FUNCTIONS,
];
