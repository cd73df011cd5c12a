import { AGGREGATE_FUNCTIONS } from './aggregate/index.ts';
import { AVRO_FUNCTIONS } from './avro/index.ts';
import { COLLATION_FUNCTIONS } from './collations/index.ts';
import { COLLECTION_FUNCTIONS } from './collections/index.ts';
import { CRYPTO_FUNCTIONS } from './crypto/index.ts';
import { CSV_FUNCTIONS } from './csv/index.ts';
import { DATETIME_FUNCTIONS } from './datetime/index.ts';
import type { FunctionDefinition } from './definition.ts';
import { DIAGNOSTIC_FUNCTIONS } from './diagnostics/index.ts';
import { ENCODING_FUNCTIONS } from './encoding/index.ts';
import { GENERATORS } from './generators/index.ts';
import { ZIPPING_GENERATORS } from './generators/zip.ts';
import { HASHING_FUNCTIONS } from './hashing/index.ts';
import { JSON_FUNCTIONS } from './json/index.ts';
import { LAMBDA_FUNCTIONS } from './lambda/index.ts';
import { MATH_FUNCTIONS } from './math/index.ts';
import { NUMBER_FORMAT_FUNCTIONS } from './number-format/index.ts';
import { CATALOG_FUNCTIONS } from './postgres/catalog/index.ts';
import { POSTGRES_FUNCTIONS } from './postgres/index.ts';
import { RANDOM_FUNCTIONS } from './random/index.ts';
import { REGEX_FUNCTIONS } from './regex/index.ts';
import { SKETCH_FUNCTIONS } from './sketches/index.ts';
import { STRING_FUNCTIONS } from './strings/index.ts';
import { TIME_WINDOW_FUNCTIONS } from './time-window/index.ts';
import { URL_FUNCTIONS } from './url/index.ts';
import { VARIANT_FUNCTIONS } from './variant/index.ts';
import { XML_FUNCTIONS } from './xml/index.ts';

/** One import and one entry for each family, whose index lists its functions. */
export const FURTHER_FAMILIES: readonly (readonly FunctionDefinition[])[] = [
  AGGREGATE_FUNCTIONS,
  AVRO_FUNCTIONS,
  COLLATION_FUNCTIONS,
  COLLECTION_FUNCTIONS,
  CRYPTO_FUNCTIONS,
  CSV_FUNCTIONS,
  DATETIME_FUNCTIONS,
  DIAGNOSTIC_FUNCTIONS,
  ENCODING_FUNCTIONS,
  GENERATORS,
  HASHING_FUNCTIONS,
  JSON_FUNCTIONS,
  LAMBDA_FUNCTIONS,
  MATH_FUNCTIONS,
  NUMBER_FORMAT_FUNCTIONS,
  POSTGRES_FUNCTIONS,
  RANDOM_FUNCTIONS,
  REGEX_FUNCTIONS,
  SKETCH_FUNCTIONS,
  STRING_FUNCTIONS,
  TIME_WINDOW_FUNCTIONS,
  URL_FUNCTIONS,
  VARIANT_FUNCTIONS,
  XML_FUNCTIONS,
  CATALOG_FUNCTIONS,
  ZIPPING_GENERATORS,
];
