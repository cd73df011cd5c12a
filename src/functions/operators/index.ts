import type { FunctionDefinition } from '../definition.ts';
import { ARITHMETIC_FUNCTIONS } from './arithmetic.ts';
import { BITWISE_FUNCTIONS } from './bitwise.ts';
import { COMPARISON_FUNCTIONS } from './comparisons.ts';
import { equalityKey } from './equality-key.ts';
import { LOGIC_FUNCTIONS } from './logic.ts';
import { SIGN_FUNCTIONS } from './signs.ts';
import { unsignedZeros } from './unsigned-zeros.ts';

export const OPERATOR_FUNCTIONS: readonly FunctionDefinition[] = [
  ...ARITHMETIC_FUNCTIONS,
  ...SIGN_FUNCTIONS,
  ...COMPARISON_FUNCTIONS,
  ...LOGIC_FUNCTIONS,
  equalityKey,
  unsignedZeros,
  ...BITWISE_FUNCTIONS,
];
