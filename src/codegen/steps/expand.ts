import { layoutOf } from '../../columns/column.ts';
import type { Expression } from '../../plan/expression.ts';
import type { ExpandStep } from '../../planner/physical-plan.ts';
import { isIntegral } from '../../types/data-type.ts';
import type { Emitter } from '../emitter.ts';
import { ResultSlot } from '../expressions/result-slot.ts';
import { type Code, choose, either, type Operand, valueOperand } from '../operand.ts';

export function compileExpand(out: Emitter, { added, projections }: ExpandStep): void {
  out.comment('expand');
  const copy = out.name('copy');
  out.open(`for (let ${copy} = 0; ${copy} < ${projections.length}; ${copy}++)`);
  const operands = added.map((_, ordinal) => {
    const choices = projections.map((projection) => projection[ordinal]);
    return columnOrNull(out, copy, choices) ?? listedInt(out, copy, choices) ?? chooseByCopy(out, copy, choices);
  });
  out.bindAll(added, operands);
}

/** A grouping key is one column or NULL. Only its flag changes, so a string needs no decoding. */
function columnOrNull(out: Emitter, copy: Code, choices: readonly Expression[]): Operand | undefined {
  const isNullChoice = choices.map((choice) => choice.kind === 'literal' && choice.value === null);
  const [first, ...others] = choices.filter((_, index) => !isNullChoice[index]);
  if (first?.kind !== 'column' || !['bytes', 'int32'].includes(layoutOf(first.type))) return undefined;
  if (!others.every((other) => other.kind === 'column' && other.id === first.id)) return undefined;
  const operand = out.compile(first);
  const isLeftOut = `(${out.constant('isLeftOut', Uint8Array.from(isNullChoice, Number))}[${copy}] !== 0)`;
  const isNull = out.define('isNull', either(isLeftOut, operand.isNull));
  if (operand.form !== 'bytes') return { ...operand, isNull, text: undefined } as Operand;
  return { ...operand, isNull, end: out.define('end', choose(isNull, operand.start, operand.end)) };
}

/** As for the number of a grouping set. */
function listedInt(out: Emitter, copy: Code, choices: readonly Expression[]): Operand | undefined {
  const values = choices.map((choice) => (choice.kind === 'literal' ? choice.value : null));
  if (!values.every((value) => typeof value === 'number' && value === (value | 0))) return undefined;
  const { type } = choices[0];
  if (!isIntegral(type)) return undefined;
  const list = out.constant('listed', Int32Array.from(values as number[]));
  return { ...valueOperand(type, out.define('value', `${list}[${copy}]`)), narrow: true };
}

function chooseByCopy(out: Emitter, copy: Code, choices: readonly Expression[]): Operand {
  const slot = new ResultSlot(out, choices[0].type);
  for (const [index, choice] of choices.entries()) {
    if (choice.kind === 'literal' && choice.value === null) continue;
    out.when(`${copy} === ${index}`, () => slot.assign(out.compile(choice)));
  }
  return slot.operand;
}
