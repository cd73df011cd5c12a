import { SqlError } from '../../errors/sql-error.ts';
import { INT } from '../../types/data-type.ts';
import { equalTo } from '../../types/ordering.ts';
import type { MapValue, Row, Value } from '../../types/value.ts';
import { type FunctionDefinition, scalar } from '../definition.ts';

export interface FieldOptions {
  readonly ordinal: number;
}

/** The functions behind `s.f`, `a[i]` and `m[k]`. `extract.ts` builds their calls, and works out their types. */
export const ACCESS_FUNCTIONS: readonly FunctionDefinition[] = [
  scalar<FieldOptions>({
    name: 'get_struct_field',
    parameters: { struct: 'struct' },
    neverFails: true,
    prepare:
      ({ options }) =>
      (struct: Row): Value =>
        struct[options.ordinal],
  }),
  scalar<FieldOptions>({
    name: 'get_array_struct_fields',
    parameters: { structs: 'array' },
    neverFails: true,
    prepare:
      ({ options }) =>
      (structs: readonly (Row | null)[]): Value =>
        structs.map((struct) => (struct === null ? null : struct[options.ordinal])),
  }),
  scalar({
    name: 'get_array_item',
    parameters: { array: 'array', index: INT },
    prepare: ({ env }) => (env.ansi ? itemOrError : itemOrNull),
  }),
  scalar({
    name: 'get_map_value',
    parameters: { map: 'map', key: 'any' },
    neverFails: true,
    prepare: ({ argTypes }) => {
      const testFor = equalTo(argTypes[1]);
      return (map: MapValue, key: Value): Value => {
        const isWanted = testFor(key);
        return map.find((entry) => isWanted(entry[0]))?.[1] ?? null;
      };
    },
  }),
];

function itemOrNull(array: Row, index: number): Value {
  return array[index] ?? null;
}

function itemOrError(array: Row, index: number): Value {
  if (index >= 0 && index < array.length) return array[index];
  throw new SqlError('INVALID_ARRAY_INDEX', `The index ${index} is outside an array of ${array.length} elements.`, {
    hint: 'Indexes start at 0. get(array, index) gives NULL for one that is out of range.',
  });
}
