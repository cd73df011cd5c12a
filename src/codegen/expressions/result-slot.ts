import type { DataType } from '../../types/data-type.ts';
import { asValue } from '../column-access.ts';
import type { Emitter } from '../emitter.ts';
import {
  ALWAYS,
  type Code,
  NEVER,
  nullOperand,
  type Operand,
  placeholderOf,
  type ValueOperand,
  valueOperand,
} from '../operand.ts';

/** Variables that the branches of an expression assign. It starts as NULL. */
export class ResultSlot {
  readonly operand: ValueOperand;
  private readonly out: Emitter;

  constructor(out: Emitter, type: DataType) {
    this.out = out;
    this.operand = valueOperand(type, out.variable('value', placeholderOf(type)), out.variable('isNull', ALWAYS));
  }

  assign(source: Operand): void {
    const { value, isNull } = asValue(this.out, source);
    // The flag goes first: its code may read the old value.
    this.out.line(`${this.operand.isNull} = ${isNull};`);
    this.out.line(`${this.operand.value} = ${value};`);
  }
}

/** NULL where `skip` holds; elsewhere what `compute` writes. */
export function unless(out: Emitter, skip: Code, type: DataType, compute: () => Operand): Operand {
  if (skip === NEVER) return compute();
  if (skip === ALWAYS) return nullOperand(type);
  const slot = new ResultSlot(out, type);
  out.when(`!${skip}`, () => slot.assign(compute()));
  return slot.operand;
}
