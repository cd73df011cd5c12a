import { layoutOf } from '../../columns/column.ts';
import type { Call, Lambda } from '../../plan/expression.ts';
import type { DataType } from '../../types/data-type.ts';
import { asValue, elementsOf, readField, unboxed } from '../column-access.ts';
import type { Emitter } from '../emitter.ts';
import { callWithOperands, compileArguments } from '../expressions/calls.ts';
import { ALWAYS, both, type Code, choose, either, not, nullOperand, type Operand, valueOperand } from '../operand.ts';
import { applied, isStreamed, streamOf } from './element-stream.ts';
import type { InlineForm, InlineForms } from './inline-form.ts';

export const nestedForms: InlineForms = {
  member_count: memberCount,
  element_at: picking(fromEitherEnd),
  try_element_at: picking(fromEitherEnd),
  get: picking((position) => position),
  get_array_item: picking((position) => position),
  get_struct_field: ({ args, options, type }: Call, out) => {
    return fieldOf(out, out.compile(args[0]), (options as { ordinal: number }).ordinal, type);
  },
};

export function fieldOf(out: Emitter, struct: Operand, ordinal: number, type: DataType): Operand {
  if (struct.form === 'stored') return readField(out, struct, ordinal);
  if (struct.isNull === ALWAYS) return nullOperand(type);
  return unboxed(out, type, choose(struct.isNull, 'null', `${asValue(out, struct).value}[${ordinal}]`));
}

function memberCount({ args: [input], type }: Call, out: Emitter): Operand {
  if (!isStreamed(input)) {
    const collection = out.compile(input);
    return valueOperand(type, elementsOf(out, collection).length, collection.isNull);
  }
  const lambda = input.args[1] as Lambda;
  const array = streamOf(out, input.args[0], [lambda]);
  const count = out.variable('count', '0');
  array.loop((element, index) => {
    const result = applied(out, lambda, element, index);
    // Adding the verdict spares a branch that the processor could not predict.
    const counts = input.name === 'filter' ? both(not(result.isNull), asValue(out, result).value) : ALWAYS;
    out.line(`${count} += +${counts};`);
  });
  return valueOperand(type, count, array.isNull);
}

/** Reads one element where it is stored. For an index outside the array, the implementation raises any error. */
function picking(indexOf: (position: Code, length: Code) => Code): InlineForm {
  return (call, out) => {
    if (layoutOf(call.args[1].type) !== 'int32') return undefined;
    const operands = compileArguments(out, call.args);
    const [array, position] = operands;
    if (array.form !== 'stored') return callWithOperands(out, call, operands);
    const elements = elementsOf(out, array);
    const index = out.define('index', indexOf(asValue(out, position).value, elements.length));
    const isOutside = out.define(
      'isOutside',
      either(position.isNull, `${index} < 0`, `${index} >= ${elements.length}`),
    );
    out.when(isOutside, () => callWithOperands(out, call, operands));
    return elements.at(choose(isOutside, '0', index), isOutside);
  };
}

function fromEitherEnd(position: Code, length: Code): Code {
  return `${position} > 0 ? ${position} - 1 : ${length} + ${position}`;
}
