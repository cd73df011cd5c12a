import { STRING } from '../../types/data-type.ts';
import { valueKey } from '../../types/ordering.ts';
import { scalar } from '../definition.ts';

/** For hash tables: a plain string that is equal exactly where nested or collated values are. */
export const equalityKey = scalar({
  name: 'equality_key',
  parameters: { value: 'any' },
  returns: STRING,
  neverFails: true,
  prepare: ({ argTypes }) => valueKey(argTypes[0]),
});
