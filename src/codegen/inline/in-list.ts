import { literal } from '../../plan/build.ts';
import type { InList } from '../../plan/expression.ts';
import { isHashable } from '../../planner/hashable-key.ts';
import { BOOLEAN } from '../../types/data-type.ts';
import { valueKey } from '../../types/ordering.ts';
import type { Value } from '../../types/value.ts';
import { asValue } from '../column-access.ts';
import type { Emitter } from '../emitter.ts';
import { type Code, either, not, type Operand, valueOperand } from '../operand.ts';
import { comparisonCode } from './comparison.ts';
import { rememberedByCode } from './dictionary.ts';

/** Up to this many values, comparing with each beats a set. */
const SHORT_LIST = 8;

export function compileInList({ input, values }: InList, out: Emitter): Operand {
  const subject = out.compile(input);
  const present = values.filter((value) => value !== null);
  const found = asValue(
    out,
    rememberedByCode(out, subject, () => membershipCode(out, subject, present)),
  );
  if (values.length === 0) return valueOperand(BOOLEAN, 'false');
  return present.length === values.length ? found : { ...found, isNull: out.define('isNull', not(found.value)) };
}

function membershipCode(out: Emitter, subject: Operand, values: readonly Value[]): Code {
  const { type } = subject;
  if (values.length <= SHORT_LIST && isHashable(type)) {
    return either(...values.map((value) => comparisonCode(out, '=', subject, out.compile(literal(value, type)))));
  }
  const keyOf = valueKey(type);
  const keys = out.constant('members', new Set(values.map((value) => keyOf(value))));
  return `${keys}.has(${out.constant('keyOf', keyOf)}(${asValue(out, subject).value}))`;
}
