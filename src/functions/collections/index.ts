import type { FunctionDefinition } from '../definition.ts';
import { CONSTRUCTORS } from './constructors.ts';
import { EDITING_FUNCTIONS } from './editing.ts';
import { LOOKUPS } from './lookups.ts';
import { MAP_FUNCTIONS } from './maps.ts';
import { REDUCTIONS } from './reductions.ts';
import { RESHAPING_FUNCTIONS } from './reshaping.ts';
import { sequence } from './sequence.ts';
import { SET_FUNCTIONS } from './sets.ts';
import { SIZE_FUNCTIONS } from './sizes.ts';
import { SORTING_FUNCTIONS } from './sorting.ts';

export const COLLECTION_FUNCTIONS: readonly FunctionDefinition[] = [
  ...CONSTRUCTORS,
  ...EDITING_FUNCTIONS,
  ...LOOKUPS,
  ...MAP_FUNCTIONS,
  ...REDUCTIONS,
  ...RESHAPING_FUNCTIONS,
  sequence,
  ...SET_FUNCTIONS,
  ...SIZE_FUNCTIONS,
  ...SORTING_FUNCTIONS,
];
