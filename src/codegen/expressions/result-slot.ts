import type { Expression } from '../../plan/expression.ts';
import type { DataType } from '../../types/data-type.ts';
import { asBytes, asValue } from '../column-access.ts';
import type { Emitter } from '../emitter.ts';
import {
  ALWAYS,
  type BytesOperand,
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

/** The same for a string that stays a range of bytes. */
class BytesSlot {
  readonly operand: BytesOperand;
  private readonly out: Emitter;

  constructor(out: Emitter, type: DataType) {
    this.out = out;
    const [start, end] = [out.variable('start', '0'), out.variable('end', '0')];
    const [source, isNull] = [out.variable('source', 'NO_BYTES'), out.variable('isNull', ALWAYS)];
    this.operand = { form: 'bytes', type, isNull, source, start, end };
  }

  /** It must still be NULL. */
  assign(given: Operand): void {
    if (given.isNull === ALWAYS) return;
    const bytes = asBytes(this.out, given);
    const fields = ['isNull', 'source', 'start', 'end'] as const;
    this.out.line(fields.map((field) => `${this.operand[field]} = ${bytes[field]};`).join(' '));
  }
}

/** The functions whose inline forms give bytes for bytes. */
const KEEPING_BYTES = new Set(['substring', 'split_part', 'substring_index', 'lower', 'upper']);

/** Whether the expression is likely to be compiled to a range of bytes. A wrong guess costs only time. */
export function staysBytes(expression: Expression): boolean {
  const { type } = expression;
  if (type.kind !== 'string') return false;
  switch (expression.kind) {
    case 'column':
    case 'literal':
      return true;
    case 'case':
      return expression.branches.every(({ result }) => staysBytes(result)) && staysBytes(expression.otherwise);
    case 'cast':
      return type.bound === undefined && staysBytes(expression.input);
    case 'coalesce':
      return expression.args.every(staysBytes);
    case 'call': {
      const [subject, ...others] = expression.args;
      return (
        KEEPING_BYTES.has(expression.name) && others.every(({ kind }) => kind === 'literal') && staysBytes(subject)
      );
    }
    default:
      return false;
  }
}

export function slotFor(out: Emitter, expression: Expression): ResultSlot | BytesSlot {
  return staysBytes(expression) ? new BytesSlot(out, expression.type) : new ResultSlot(out, expression.type);
}

/** NULL where `skip` holds; elsewhere what `compute` writes for the expression. */
export function unless(out: Emitter, skip: Code, expression: Expression, compute: () => Operand): Operand {
  if (skip === NEVER) return compute();
  if (skip === ALWAYS) return nullOperand(expression.type);
  const slot = slotFor(out, expression);
  out.when(`!${skip}`, () => slot.assign(compute()));
  return slot.operand;
}
