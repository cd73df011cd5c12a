import { literal } from '../../plan/build.ts';
import { INT } from '../../types/data-type.ts';
import { booleanSetting } from '../../types/environment.ts';
import type { Row } from '../../types/value.ts';
import { type ScalarFunction, scalar } from '../definition.ts';

export const SIZE_FUNCTIONS: readonly ScalarFunction[] = [
  scalar({
    name: 'size',
    aliases: ['cardinality'],
    summary: 'The number of elements of an array or entries of a map. Without ANSI mode, NULL has the size -1.',
    example: ['SELECT size(array(3, NULL, 5))', '3'],
    parameters: { expr: ['array', 'map'] },
    rewrite: ({ args, env, call }) => {
      const size = call('member_count', args[0]);
      const countsNull = !env.ansi && booleanSetting(env, 'spark.sql.legacy.sizeOfNull', true);
      return countsNull ? call('coalesce', size, literal(-1, INT)) : size;
    },
  }),
  scalar({
    name: 'array_size',
    summary: 'The number of elements of an array.',
    example: ['SELECT array_size(array(3, 5))', '2'],
    parameters: { expr: 'array' },
    rewrite: ({ args, call }) => call('member_count', args[0]),
  }),
  scalar({
    name: 'member_count',
    parameters: { expr: ['array', 'map'] },
    returns: INT,
    neverFails: true,
    run: (members: Row) => members.length,
  }),
];
