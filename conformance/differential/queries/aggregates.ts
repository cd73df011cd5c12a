import { FAMILIES, holdsFloats, type Kind } from '../data/kinds.ts';
import { availableKind, fill, type Scope } from '../expressions/expression.ts';
import { type FormsByKind, forms } from '../expressions/form.ts';
import type { Item } from './query.ts';

/** Aggregates whose value does not depend on the order of their rows. `%` marks the place of FILTER or OVER. */
const EXACT: FormsByKind = {
  long: forms`
    count(*)%
    count({any})%
    count(DISTINCT {ordered})%
    count(DISTINCT {scalar}, {scalar})%
    count_if({bool})%
    sum({int})%
    sum({|DISTINCT }{short})%
    !sum({|DISTINCT }{integral})%
    {bit_and|bit_or|bit_xor}({long})%
  `,
  decimal: forms`
    !{sum|avg}({|DISTINCT }{decimal})%
    !{sum|avg}({@decimal})%
    {sum|avg}({~decimal})%
    {try_sum|try_avg}(abs({@decimal}))%
  `,
  double: ['avg({|DISTINCT }{int})%'],
  bool: ['{bool_and|bool_or}({bool})%'],
  months: ['{sum|avg}({@months})%'],
  duration: ['{sum|avg}({@duration})%'],
  ints: ['sort_array({collect_list|collect_set}({int})%)'],
  strings: ['sort_array({collect_list|collect_set}({string})%)'],
};

/** Their terms have one sign or are small, since cancellation would show the order of a sum in its first digits. */
const INEXACT = forms`
  {sum|avg}(abs({double}))%
  {sum|avg}(abs(CAST({number} AS DOUBLE)))%
  {stddev|stddev_pop|variance|var_pop}({@short})%
  median({int})%
  percentile({short}, {0.25|0.9})%
`;

export interface AggregateRequest {
  /** FILTER, OVER or nothing. */
  readonly suffix: string;
  readonly mayBeInexact: boolean;
}

export function aggregate(outer: Scope, { suffix, mayBeInexact }: AggregateRequest): Item {
  const { random } = outer;
  const scope = { ...outer, depth: random.between(1, 2) };
  const isInexact = mayBeInexact && random.chance(0.15);
  const [kind, form] = isInexact ? ['double' as const, random.pick(INEXACT)] : exactForm(scope);
  const isWindow = suffix.includes('OVER');
  if (isWindow && /DISTINCT|median|percentile/.test(form)) return aggregate(outer, { suffix, mayBeInexact });
  const [call, rest] = form.split('%');
  return { sql: fill(scope, call, kind) + suffix + rest, kind, isInexact };
}

function exactForm(scope: Scope): [Kind, string] {
  const { random } = scope;
  if (random.chance(0.7)) {
    const choices = Object.entries(EXACT).flatMap(([kind, list]) => list.map((form) => [kind, form] as [Kind, string]));
    return random.pick(choices);
  }
  const family = FAMILIES.ordered.filter((kind) => kind !== 'doubles');
  const kind = availableKind(scope, family);
  // 0.0 and -0.0 are equal, so either may be the least. Adding zero makes both 0.0.
  return [kind, holdsFloats(kind) ? '({min|max}({T})% + 0Y)' : '{min|max}({T})%'];
}
