import { storedChildTypes } from '../../columns/column.ts';
import type { Call } from '../../plan/expression.ts';
import type { DataType } from '../../types/data-type.ts';
import { asValue, readColumn, readField, unboxed } from '../column-access.ts';
import type { Emitter } from '../emitter.ts';
import { ALWAYS, type Code, choose, nullOperand, type Operand, valueOperand } from '../operand.ts';
import type { InlineForms } from './inline-form.ts';

/** An array's elements or a map's entries, read from the column where they are still in one. */
export interface Elements {
  /** 0 for NULL. */
  readonly length: Code;
  at(index: Code): Operand;
}

export const nestedForms: InlineForms = {
  member_count: ({ args, type }, out) => {
    const collection = out.compile(args[0]);
    return valueOperand(type, elementsOf(out, collection).length, collection.isNull);
  },
  get_struct_field: ({ args, options, type }: Call, out) => {
    return fieldOf(out, out.compile(args[0]), (options as { ordinal: number }).ordinal, type);
  },
};

export function fieldOf(out: Emitter, struct: Operand, ordinal: number, type: DataType): Operand {
  if (struct.form === 'stored') return readField(out, struct, ordinal);
  if (struct.isNull === ALWAYS) return nullOperand(type);
  return unboxed(out, type, choose(struct.isNull, 'null', `${asValue(out, struct).value}[${ordinal}]`));
}

export function elementsOf(out: Emitter, list: Operand): Elements {
  const [type] = storedChildTypes(list.type);
  if (list.form !== 'stored') {
    const { value, isNull } = asValue(out, list);
    return {
      length: out.define('length', choose(isNull, '0', `${value}.length`)),
      at: (index) => unboxed(out, type, `${value}[${index}]`),
    };
  }
  const offsets = out.hoist('offsets', `${list.column}.offsets`);
  const first = out.define('first', `${offsets}[${list.row}]`);
  return {
    length: out.define('length', choose(list.isNull, '0', `${offsets}[${list.row} + 1] - ${first}`)),
    at: (index) => readColumn(out, `${list.column}.child`, type, out.define('at', `${first} + ${index}`)),
  };
}
