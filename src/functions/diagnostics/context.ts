import { literal } from '../../plan/build.ts';
import { BIGINT, INT, STRING } from '../../types/data-type.ts';
import { type ScalarFunction, scalar } from '../definition.ts';

/** The release of Spark whose answers we give, then our name where Spark has its commit. */
const VERSION = '4.1.4 firesteel';

/** Where a query runs. Every query counts as one partition. */
export const CONTEXT_FUNCTIONS: readonly ScalarFunction[] = [
  scalar({
    name: 'current_user',
    aliases: ['user', 'session_user'],
    summary: "The name of the session's user.",
    example: ['SELECT current_user() = session_user()', 'true'],
    parameters: {},
    rewrite: ({ env }) => literal(env.user, STRING),
  }),
  scalar({
    name: 'current_schema',
    aliases: ['current_database'],
    summary: 'The database in which names are looked up.',
    example: ['SELECT current_schema()', 'default'],
    parameters: {},
    label: () => 'current_schema()',
    rewrite: ({ env }) => literal(env.database, STRING),
  }),
  scalar({
    name: 'current_catalog',
    summary: 'The name of the catalog.',
    example: ['SELECT current_catalog()', 'spark_catalog'],
    parameters: {},
    rewrite: () => literal('spark_catalog', STRING),
  }),
  scalar({
    name: 'version',
    summary: 'The release of Spark that the server follows, and the name of the server.',
    example: ['SELECT version()', VERSION],
    parameters: {},
    rewrite: () => literal(VERSION, STRING),
  }),
  scalar({
    name: 'spark_partition_id',
    summary: "The number of the row's partition, which here is always 0.",
    example: ['SELECT spark_partition_id()', '0'],
    parameters: {},
    label: () => 'SPARK_PARTITION_ID()',
    rewrite: () => literal(0, INT),
  }),
  scalar({
    name: 'monotonically_increasing_id',
    summary: 'A number that grows from each row to the next.',
    example: ['SELECT monotonically_increasing_id() FROM range(2)', '0\n1'],
    parameters: {},
    returns: BIGINT,
    volatile: true,
    prepare: () => {
      let next = 0;
      return () => next++;
    },
  }),
];
