import { reference } from '../../plan/build.ts';
import type { Attribute, Expression } from '../../plan/expression.ts';
import type { LogicalPlan } from '../../plan/logical-plan.ts';
import { BOOLEAN } from '../../types/data-type.ts';
import type { OptimizerContext } from '../rule.ts';
import type { Replacements } from './substitute-deeply.ts';

/** The different combinations of values that a correlated plan gets from outside. */
export interface Domain {
  readonly context: OptimizerContext;
  /** The outer columns. */
  readonly columns: readonly Attribute[];
  /** A plan that gives each combination once, under new ids at each call. */
  read(): LogicalPlan;
}

/** The rows of a correlated plan for all combinations at once. `keys` say which combination a row belongs to. */
export interface Keyed {
  readonly plan: LogicalPlan;
  readonly keys: readonly Attribute[];
}

/** Puts the keys in the place of the outer columns. */
export function bindingsOf(domain: Domain, keys: readonly Attribute[]): Replacements {
  return new Map(domain.columns.map(({ id }, index) => [id, reference(keys[index])]));
}

/** NULL is a value of the domain like any other. The calls are not bound, which would refuse maps: a join only hashes them. */
export function sameKeys({ context }: Domain, left: readonly Attribute[], right: readonly Attribute[]): Expression[] {
  return left.map((key, index) => {
    const args = [reference(key), reference(right[index])];
    return { kind: 'call', name: '<=>', args, type: BOOLEAN, env: context.env };
  });
}
