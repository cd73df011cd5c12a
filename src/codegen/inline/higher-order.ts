import { isHarmless } from '../../optimizer/facts/effects.ts';
import type { Call, Lambda } from '../../plan/expression.ts';
import { isHashable } from '../../planner/hashable-key.ts';
import { BOOLEAN } from '../../types/data-type.ts';
import { booleanSetting } from '../../types/environment.ts';
import { asValue, boxed } from '../column-access.ts';
import type { Emitter } from '../emitter.ts';
import { ResultSlot, unless } from '../expressions/result-slot.ts';
import { sizeTally } from '../expressions/size-tally.ts';
import { ALWAYS, both, type Code, either, not, type Operand, valueOperand } from '../operand.ts';
import { comparisonCode } from './comparison.ts';
import { applied, type ElementStream, streamOf, streamThrough } from './element-stream.ts';
import type { InlineForms } from './inline-form.ts';

export const higherOrderForms: InlineForms = {
  transform: collect,
  filter: collect,
  exists: (call, out) => quantify(call, out, true),
  forall: (call, out) => quantify(call, out, false),
  array_contains: contains,
  aggregate: reduce,
};

interface Search {
  readonly array: ElementStream;
  /** The verdict that ends the search, and is then its answer. */
  readonly decisive: boolean;
  /** Whether a NULL verdict makes the answer NULL, if none is decisive. */
  readonly heedsNulls: boolean;
  judge(element: Operand): Operand;
}

function collect(call: Call, out: Emitter): Operand {
  const array = streamThrough(out, call, []);
  const results = out.define('results', '[]');
  const tallied = call.name === 'transform' ? sizeTally(out, call.args[1].type) : (element: Code): Code => element;
  array.loop((element) => out.line(`${results}.push(${tallied(boxed(out, element))});`));
  return valueOperand(call.type, results, array.isNull);
}

function quantify({ args: [input, lambda], env }: Call, out: Emitter, decisive: boolean): Operand {
  return search(out, {
    array: streamOf(out, input, [lambda]),
    decisive,
    heedsNulls: !decisive || booleanSetting(env, 'spark.sql.legacy.followThreeValuedLogicInArrayExists', true),
    judge: (element) => applied(out, lambda as Lambda, element),
  });
}

function contains({ args: [input, value] }: Call, out: Emitter): Operand | undefined {
  if (!isHashable(value.type) || !isHarmless(value)) return undefined;
  const array = streamOf(out, input, []);
  const sought = out.compile(value);
  const judge = (element: Operand): Operand => {
    const isNull = either(element.isNull, sought.isNull);
    return valueOperand(
      BOOLEAN,
      out.define('holds', both(not(isNull), comparisonCode(out, '=', element, sought))),
      isNull,
    );
  };
  return search(out, {
    array: { ...array, isNull: either(array.isNull, sought.isNull) },
    decisive: true,
    heedsNulls: true,
    judge,
  });
}

function search(out: Emitter, { array, decisive, heedsNulls, judge }: Search): Operand {
  const result = out.variable('value', String(!decisive));
  const isUnknown = out.variable('isNull', array.isNull);
  array.loop((element) => {
    out.when(array.mayStop ? ALWAYS : `${result} !== ${decisive}`, () => {
      const { value, isNull } = asValue(out, judge(element));
      if (heedsNulls) out.lineIf(isNull, `${isUnknown} = true;`);
      out.lineIf(
        both(not(isNull), decisive ? value : not(value)),
        `{ ${result} = ${decisive}; ${isUnknown} = false;${array.mayStop ? ' break;' : ''} }`,
      );
    });
  });
  return valueOperand(BOOLEAN, result, isUnknown);
}

function reduce(call: Call, out: Emitter): Operand {
  const [input, initial, merge, finish] = call.args;
  const array = streamOf(out, input, [initial, merge]);
  return unless(out, array.isNull, call, () => {
    const accumulator = new ResultSlot(out, initial.type);
    accumulator.assign(out.compile(initial));
    array.loop((element) => {
      const { value, isNull } = accumulator.operand;
      const sofar = valueOperand(initial.type, out.define('sofar', value), out.define('isNull', isNull));
      accumulator.assign(applied(out, merge as Lambda, sofar, element));
    });
    return finish === undefined ? accumulator.operand : applied(out, finish as Lambda, accumulator.operand);
  });
}
