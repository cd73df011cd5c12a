import type { FunctionDefinition } from '../definition.ts';
import { LIKE_FUNCTIONS } from './like.ts';
import { regexpReplace } from './replacing.ts';
import { REGEX_SEARCH_FUNCTIONS } from './searching.ts';
import { REGEX_SPLIT_FUNCTIONS } from './splitting.ts';

export const REGEX_FUNCTIONS: readonly FunctionDefinition[] = [
  ...LIKE_FUNCTIONS,
  ...REGEX_SEARCH_FUNCTIONS,
  ...REGEX_SPLIT_FUNCTIONS,
  regexpReplace,
];
