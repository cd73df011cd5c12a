import { BIGINT, INT, TINYINT } from '../../types/data-type.ts';
import { booleanSetting } from '../../types/environment.ts';
import { aggregate, type FunctionDefinition } from '../definition.ts';
import { repeated } from '../parameters.ts';

/** These have no implementation: the analyzer replaces them by what it knows of each grouping set. */
export const GROUPING_FUNCTIONS: readonly FunctionDefinition[] = [
  aggregate({
    name: 'grouping',
    summary: 'Gives 1 in the rows where ROLLUP, CUBE or GROUPING SETS left this key out, and 0 in the others.',
    example: ['SELECT id, grouping(id) FROM range(1) GROUP BY ROLLUP(id) ORDER BY 2', '0\t0\nNULL\t1'],
    parameters: { key: 'any' },
    returns: TINYINT,
  }),
  aggregate({
    name: 'grouping_id',
    summary: 'Gives a number with one bit for each grouping key, set in the rows that leave that key out.',
    example: ['SELECT grouping_id() FROM VALUES (7, 8) t(a, b) GROUP BY ROLLUP(a, b) ORDER BY 1', '0\n1\n3'],
    parameters: { keys: repeated('any') },
    bind: ({ env }) => ({ type: booleanSetting(env, 'spark.sql.legacy.integerGroupingId', false) ? INT : BIGINT }),
  }),
];
