import { BOOLEAN } from '../../types/data-type.ts';
import type { Value } from '../../types/value.ts';
import { bindJunction } from '../coercion/conditions.ts';
import { type ScalarFunction, scalar } from '../definition.ts';
import { infixLabel } from './arithmetic.ts';

export const LOGIC_FUNCTIONS: readonly ScalarFunction[] = [
  scalar({
    name: 'and',
    summary: 'True if both sides are true, false if either is false, and else NULL.',
    example: ['SELECT 1 < 2 AND 2 < 3', 'true'],
    parameters: { left: 'any', right: 'any' },
    label: infixLabel('AND'),
    rewrite: (call) => bindJunction('and', call.args, call),
  }),
  scalar({
    name: 'or',
    summary: 'True if either side is true, false if both are false, and else NULL.',
    example: ['SELECT 2 < 1 OR 2 < 3', 'true'],
    parameters: { left: 'any', right: 'any' },
    label: infixLabel('OR'),
    rewrite: (call) => bindJunction('or', call.args, call),
  }),
  scalar({
    name: 'not',
    aliases: ['!'],
    summary: 'The opposite of a truth value.',
    example: ['SELECT NOT 2 < 1', 'true'],
    parameters: { condition: BOOLEAN },
    returns: BOOLEAN,
    label: ([condition]) => `(NOT ${condition})`,
    neverFails: true,
    run: (condition: boolean) => !condition,
  }),
  scalar({
    name: 'isnull',
    summary: 'Whether a value is NULL.',
    example: ['SELECT isnull(NULL), isnull(0)', 'true\tfalse'],
    parameters: { value: 'any' },
    returns: BOOLEAN,
    label: ([value]) => `(${value} IS NULL)`,
    acceptsNulls: true,
    neverFails: true,
    run: (value: Value) => value === null,
  }),
  scalar({
    name: 'isnotnull',
    summary: 'Whether a value is anything but NULL.',
    example: ['SELECT isnotnull(NULL), isnotnull(0)', 'false\ttrue'],
    parameters: { value: 'any' },
    returns: BOOLEAN,
    label: ([value]) => `(${value} IS NOT NULL)`,
    acceptsNulls: true,
    neverFails: true,
    run: (value: Value) => value !== null,
  }),
];
