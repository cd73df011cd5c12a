import { ACCESS_FUNCTIONS } from './access/index.ts';
import { AGGREGATE_FUNCTIONS } from './aggregate/index.ts';
import { AVRO_FUNCTIONS } from './avro/index.ts';
import { COLLATION_FUNCTIONS } from './collations/index.ts';
import { COLLECTION_FUNCTIONS } from './collections/index.ts';
import { CONDITIONAL_FUNCTIONS } from './conditional/index.ts';
import { CONVERSION_FUNCTIONS } from './conversion/index.ts';
import { CRYPTO_FUNCTIONS } from './crypto/index.ts';
import { CSV_FUNCTIONS } from './csv/index.ts';
import { DATETIME_FUNCTIONS } from './datetime/index.ts';
import type { FunctionDefinition } from './definition.ts';
import { DIAGNOSTIC_FUNCTIONS } from './diagnostics/index.ts';
import { ENCODING_FUNCTIONS } from './encoding/index.ts';
import { GENERATORS } from './generators/index.ts';
import { GROUPING_FUNCTIONS } from './grouping/index.ts';
import { HASHING_FUNCTIONS } from './hashing/index.ts';
import { JSON_FUNCTIONS } from './json/index.ts';
import { LAMBDA_FUNCTIONS } from './lambda/index.ts';
import { MATH_FUNCTIONS } from './math/index.ts';
import { NUMBER_FORMAT_FUNCTIONS } from './number-format/index.ts';
import { OPERATOR_FUNCTIONS } from './operators/index.ts';
import { RANDOM_FUNCTIONS } from './random/index.ts';
import { REGEX_FUNCTIONS } from './regex/index.ts';
import { SKETCH_FUNCTIONS } from './sketches/index.ts';
import { STRING_FUNCTIONS } from './strings/index.ts';
import { TIME_WINDOW_FUNCTIONS } from './time-window/index.ts';
import { UDF_CARRIERS } from './udf/index.ts';
import { URL_FUNCTIONS } from './url/index.ts';
import { VARIANT_FUNCTIONS } from './variant/index.ts';
import { WINDOW_FUNCTIONS } from './window/index.ts';
import { XML_FUNCTIONS } from './xml/index.ts';

// One import and one entry for each family, whose index lists its functions.
const FAMILIES: readonly (readonly FunctionDefinition[])[] = [
  TIME_WINDOW_FUNCTIONS,
  ACCESS_FUNCTIONS,
  GROUPING_FUNCTIONS,
  AGGREGATE_FUNCTIONS,
  DIAGNOSTIC_FUNCTIONS,
  HASHING_FUNCTIONS,
  SKETCH_FUNCTIONS,
  XML_FUNCTIONS,
  AVRO_FUNCTIONS,
  NUMBER_FORMAT_FUNCTIONS,
  RANDOM_FUNCTIONS,
  CONDITIONAL_FUNCTIONS,
  CONVERSION_FUNCTIONS,
  DATETIME_FUNCTIONS,
  JSON_FUNCTIONS,
  CSV_FUNCTIONS,
  VARIANT_FUNCTIONS,
  LAMBDA_FUNCTIONS,
  WINDOW_FUNCTIONS,
  COLLECTION_FUNCTIONS,
  GENERATORS,
  STRING_FUNCTIONS,
  REGEX_FUNCTIONS,
  COLLATION_FUNCTIONS,
  CRYPTO_FUNCTIONS,
  ENCODING_FUNCTIONS,
  URL_FUNCTIONS,
  UDF_CARRIERS,
  MATH_FUNCTIONS,
  OPERATOR_FUNCTIONS,
];

const functionsByName = new Map<string, FunctionDefinition>();
for (const definition of FAMILIES.flat()) {
  for (const name of [definition.name, ...(definition.aliases ?? [])]) functionsByName.set(name, definition);
}

/** Takes a name or an alias in lower case. Finds internal functions too: those have no summary. */
export function findFunction(name: string): FunctionDefinition | undefined {
  return functionsByName.get(name);
}

/** The names and aliases that users can call. */
export function publicFunctionNames(): string[] {
  return [...functionsByName].filter(([, definition]) => definition.summary !== undefined).map(([name]) => name);
}
