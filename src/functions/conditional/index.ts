import type { FunctionDefinition } from '../definition.ts';
import { CHOICE_FUNCTIONS } from './choices.ts';
import { EXTREME_FUNCTIONS } from './extremes.ts';
import { NAN_FUNCTIONS } from './not-a-number.ts';

export const CONDITIONAL_FUNCTIONS: readonly FunctionDefinition[] = [
  ...CHOICE_FUNCTIONS,
  ...EXTREME_FUNCTIONS,
  ...NAN_FUNCTIONS,
];
