import { arithmeticForms } from './arithmetic.ts';
import { comparisonForms } from './comparison.ts';
import { higherOrderForms } from './higher-order.ts';
import type { InlineForm } from './inline-form.ts';
import { nestedForms } from './nested.ts';
import { asciiForms } from './strings/ascii.ts';
import { matchingForms } from './strings/matching.ts';
import { slicingForms } from './strings/slicing.ts';

/** By the name of the function's definition. */
export const INLINE_FORMS: ReadonlyMap<string, InlineForm> = new Map(
  Object.entries({
    ...arithmeticForms,
    ...comparisonForms,
    ...matchingForms,
    ...slicingForms,
    ...asciiForms,
    ...nestedForms,
    ...higherOrderForms,
  }),
);
