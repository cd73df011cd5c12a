import { childTypes, containsType, type DataType, isFloating } from '../../types/data-type.ts';
import type { Row, Value } from '../../types/value.ts';
import { scalar } from '../definition.ts';

/** For nested grouping keys: a group that holds both 0.0 and -0.0 always shows 0.0. */
export const unsignedZeros = scalar({
  name: 'unsigned_zeros',
  parameters: { value: 'any' },
  bind: ({ args }) => ({ type: args[0].type }),
  neverFails: true,
  prepare: ({ argTypes }) => signRemover(argTypes[0]),
});

function signRemover(type: DataType): (value: Value) => Value {
  if (!containsType(type, isFloating)) return (value) => value;
  if (isFloating(type)) return (value) => (value === 0 ? 0 : value);
  const removers = childTypes(type).map(signRemover);
  const inFields = (row: Value): Value => (row as Row).map((field, index) => removers[index](field));
  if (type.kind === 'struct') return (value) => value && inFields(value);
  const inItem = type.kind === 'map' ? inFields : removers[0];
  return (value) => value && (value as Row).map(inItem);
}
