import type { Call, Lambda } from '../../plan/expression.ts';
import { BOOLEAN, INT } from '../../types/data-type.ts';
import { booleanSetting } from '../../types/environment.ts';
import { asValue, boxed } from '../column-access.ts';
import type { Emitter } from '../emitter.ts';
import { compileCondition } from '../expressions/control-flow.ts';
import { ResultSlot, unless } from '../expressions/result-slot.ts';
import { sizeTally } from '../expressions/size-tally.ts';
import { both, not, type Operand, valueOperand } from '../operand.ts';
import type { InlineForms } from './inline-form.ts';
import { elementsOf } from './nested.ts';

export const higherOrderForms: InlineForms = {
  transform,
  filter,
  exists: (call, out) => search(call, out, true),
  forall: (call, out) => search(call, out, false),
  aggregate: reduce,
};

/** Writes a loop over the array, in which a lambda's parameters are the element and its index. */
function forEachElement(out: Emitter, array: Operand, writeBody: (element: Operand, index: Operand) => void): void {
  const elements = elementsOf(out, array);
  const index = out.name('index');
  out.block(`for (let ${index} = 0; ${index} < ${elements.length}; ${index}++)`, () => {
    writeBody(elements.at(index), valueOperand(INT, index));
  });
}

function applied(out: Emitter, { parameters, body }: Lambda, ...args: Operand[]): Operand {
  out.bindAll(parameters, args);
  return out.compile(body);
}

function transform({ args, type }: Call, out: Emitter): Operand {
  const array = out.compile(args[0]);
  const results = out.define('results', '[]');
  const tallied = sizeTally(out, args[1].type);
  forEachElement(out, array, (element, index) => {
    out.line(`${results}.push(${tallied(boxed(out, applied(out, args[1] as Lambda, element, index)))});`);
  });
  return valueOperand(type, results, array.isNull);
}

function filter({ args, type }: Call, out: Emitter): Operand {
  const array = out.compile(args[0]);
  const { parameters, body } = args[1] as Lambda;
  const kept = out.define('kept', '[]');
  forEachElement(out, array, (element, index) => {
    out.bindAll(parameters, [element, index]);
    out.when(compileCondition(out, body), () => out.line(`${kept}.push(${boxed(out, element)});`));
  });
  return valueOperand(type, kept, array.isNull);
}

/** Looks for an element on which the lambda gives `decisive`. With none, a NULL on the way makes the answer NULL. */
function search({ args, env }: Call, out: Emitter, decisive: boolean): Operand {
  const array = out.compile(args[0]);
  const heedsNulls = !decisive || booleanSetting(env, 'spark.sql.legacy.followThreeValuedLogicInArrayExists', true);
  const result = out.variable('value', String(!decisive));
  const isUnknown = out.variable('isNull', array.isNull);
  forEachElement(out, array, (element) => {
    const { value, isNull } = asValue(out, applied(out, args[1] as Lambda, element));
    if (heedsNulls) out.lineIf(isNull, `${isUnknown} = true;`);
    out.lineIf(
      both(not(isNull), decisive ? value : not(value)),
      `{ ${result} = ${decisive}; ${isUnknown} = false; break; }`,
    );
  });
  return valueOperand(BOOLEAN, result, isUnknown);
}

function reduce({ args, type }: Call, out: Emitter): Operand {
  const [arrayArg, initial, merge, finish] = args;
  const array = out.compile(arrayArg);
  return unless(out, array.isNull, type, () => {
    const accumulator = new ResultSlot(out, initial.type);
    accumulator.assign(out.compile(initial));
    forEachElement(out, array, (element) => {
      const { value, isNull } = accumulator.operand;
      const sofar = valueOperand(initial.type, out.define('sofar', value), out.define('isNull', isNull));
      accumulator.assign(applied(out, merge as Lambda, sofar, element));
    });
    return finish === undefined ? accumulator.operand : applied(out, finish as Lambda, accumulator.operand);
  });
}
