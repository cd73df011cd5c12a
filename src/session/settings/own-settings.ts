import { choice, flag, type SettingDefinition } from './definition.ts';

export const OWN_PREFIX = 'firesteel.';

export const OWN_SETTINGS: readonly SettingDefinition[] = [
  choice(
    'firesteel.dialect',
    ['auto', 'spark', 'postgres'],
    'With auto, what is not valid Spark SQL is read as Postgres SQL.',
  ),
  choice('firesteel.output', ['postgres', 'spark'], 'With spark, each column is sent as text, as spark-sql prints it.'),
  flag('firesteel.cache.auto', true, 'Keeps the decoded columns of files in spare memory, for later queries.'),
  flag('firesteel.optimizer.optionalRules', true, 'Runs the optimizer rules that only make queries faster.'),
  flag('firesteel.optimizer.validatePlans', false, 'Checks the plan after each optimizer rule. For tests.'),
  flag('firesteel.spill.always', false, 'Spills to disk even what fits in memory. For tests.'),
  { key: 'firesteel.batchRows', type: 'integer', summary: 'The most rows in a batch. Small values are for tests.' },
];
