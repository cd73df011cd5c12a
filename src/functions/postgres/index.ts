import type { FunctionDefinition } from '../definition.ts';
import { AGGREGATES } from './aggregates.ts';
import { ARRAY_FUNCTIONS } from './arrays/functions.ts';
import { EXPAND_ARRAY, SET_FUNCTIONS } from './arrays/set-functions.ts';
import { CAST_FUNCTIONS } from './casts.ts';
import { COMPARISON_OPERATORS } from './comparisons.ts';
import { FIELD_FUNCTIONS } from './datetime/fields.ts';
import { DATETIME_FUNCTIONS } from './datetime/functions.ts';
import { TRUNCATION_FUNCTIONS } from './datetime/truncation.ts';
import { ZONE_FUNCTIONS } from './datetime/zones.ts';
import { JSON_ACCESS } from './json/access.ts';
import { JSON_BUILDERS } from './json/building.ts';
import { NUMBER_FUNCTIONS } from './numbers/functions.ts';
import { OPERATORS } from './operators.ts';
import { SERVER_FUNCTIONS } from './server.ts';
import { TEMPLATE_FUNCTIONS } from './templates/index.ts';
import { TEXT_FUNCTIONS } from './text/functions.ts';
import { MATCHING_FUNCTIONS } from './text/matching.ts';
import { QUOTING_FUNCTIONS } from './text/quoting.ts';

const FAMILIES: readonly (readonly FunctionDefinition[])[] = [
  AGGREGATES,
  ARRAY_FUNCTIONS,
  CAST_FUNCTIONS,
  COMPARISON_OPERATORS,
  DATETIME_FUNCTIONS,
  FIELD_FUNCTIONS,
  JSON_ACCESS,
  JSON_BUILDERS,
  MATCHING_FUNCTIONS,
  NUMBER_FUNCTIONS,
  OPERATORS,
  QUOTING_FUNCTIONS,
  SERVER_FUNCTIONS,
  SET_FUNCTIONS,
  TEMPLATE_FUNCTIONS,
  TEXT_FUNCTIONS,
  TRUNCATION_FUNCTIONS,
  ZONE_FUNCTIONS,
];

function inCatalog(definition: FunctionDefinition): FunctionDefinition {
  const qualified = (name: string): string => `pg_catalog.${name}`;
  return { ...definition, name: qualified(definition.name), aliases: definition.aliases?.map(qualified) };
}

/** The operators and functions of Postgres that Spark lacks, or gives another meaning. */
export const POSTGRES_FUNCTIONS: readonly FunctionDefinition[] = [...FAMILIES.flat().map(inCatalog), EXPAND_ARRAY];
