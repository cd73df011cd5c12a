import type { FunctionDefinition } from '../definition.ts';
import { AGGREGATES } from './aggregates.ts';
import { ARRAY_FUNCTIONS } from './arrays/functions.ts';
import { EXPAND_ARRAY, SET_FUNCTIONS } from './arrays/set-functions.ts';
import { CAST_FUNCTIONS } from './casts.ts';
import { COMPARISON_OPERATORS } from './comparisons.ts';
import { NUMBER_FUNCTIONS } from './numbers/functions.ts';
import { OPERATORS } from './operators.ts';
import { MATCHING_FUNCTIONS } from './text/matching.ts';

const FAMILIES: readonly (readonly FunctionDefinition[])[] = [
  AGGREGATES,
  ARRAY_FUNCTIONS,
  CAST_FUNCTIONS,
  COMPARISON_OPERATORS,
  MATCHING_FUNCTIONS,
  NUMBER_FUNCTIONS,
  OPERATORS,
  SET_FUNCTIONS,
];

function inCatalog(definition: FunctionDefinition): FunctionDefinition {
  const qualified = (name: string): string => `pg_catalog.${name}`;
  return { ...definition, name: qualified(definition.name), aliases: definition.aliases?.map(qualified) };
}

/** The operators and functions of Postgres that Spark lacks, or gives another meaning. */
export const POSTGRES_FUNCTIONS: readonly FunctionDefinition[] = [...FAMILIES.flat().map(inCatalog), EXPAND_ARRAY];
