import type { FunctionDefinition } from '../definition.ts';
import { CHARACTER_FUNCTIONS } from './characters.ts';
import { COMBINING_FUNCTIONS } from './combining.ts';
import { concat } from './concat.ts';
import { formatString } from './format/format-string.ts';
import { LETTER_CASE_FUNCTIONS } from './letter-case.ts';
import { MEASURE_FUNCTIONS } from './measures.ts';
import { PADDING_FUNCTIONS } from './padding.ts';
import { REPLACING_FUNCTIONS } from './replacing.ts';
import { SEARCH_FUNCTIONS } from './searching.ts';
import { sentences } from './sentences.ts';
import { SIMILARITY_FUNCTIONS } from './similarity.ts';
import { SLICE_FUNCTIONS } from './slices.ts';
import { SPLITTING_FUNCTIONS } from './splitting.ts';
import { TRIM_FUNCTIONS } from './trimming.ts';

export const STRING_FUNCTIONS: readonly FunctionDefinition[] = [
  concat,
  formatString,
  sentences,
  ...CHARACTER_FUNCTIONS,
  ...COMBINING_FUNCTIONS,
  ...LETTER_CASE_FUNCTIONS,
  ...MEASURE_FUNCTIONS,
  ...PADDING_FUNCTIONS,
  ...REPLACING_FUNCTIONS,
  ...SEARCH_FUNCTIONS,
  ...SIMILARITY_FUNCTIONS,
  ...SLICE_FUNCTIONS,
  ...SPLITTING_FUNCTIONS,
  ...TRIM_FUNCTIONS,
];
