import { SqlError } from '../../errors/sql-error.ts';
import type { Expression } from '../../plan/expression.ts';
import { isFoldable } from '../../plan/references.ts';
import { BIGINT, INT } from '../../types/data-type.ts';
import { type Exact, toExact } from '../../types/exact.ts';
import { fleeting } from '../../types/fleeting.ts';
import type { CallSite } from '../definition.ts';
import { optional, type Parameter, strict } from '../parameters.ts';

export interface Seeded {
  readonly seed: Exact;
}

export const SEED: Parameter = optional(strict([INT, BIGINT]));

/** The seed as written, with 0 for NULL, or a fresh one where none was. */
export function seedOf(call: CallSite, written: Expression | undefined): Seeded {
  if (written === undefined) return { seed: toExact(fleeting(crypto.getRandomValues(new BigInt64Array(1)))[0]) };
  if (isFoldable(written)) return { seed: (call.evaluate(written) ?? 0) as Exact };
  throw new SqlError('SEED_EXPRESSION_IS_UNFOLDABLE', `The seed of \`${call.name}\` must be a constant.`);
}
