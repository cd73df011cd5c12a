import { POSTGRES_VERSION } from '../../types/postgres/version.ts';
import { choice, integer, type SettingDefinition, text } from './definition.ts';

const REMEMBERED = 'Remembered for Postgres drivers; it has no effect.';

/** The settings of Postgres that drivers set and show. Their keys may be written in any case. */
export const DRIVER_SETTINGS: readonly SettingDefinition[] = [
  text('application_name', '', 'The name that the client gives itself.'),
  text('bytea_output', 'hex', REMEMBERED),
  text('client_encoding', 'UTF8', REMEMBERED),
  text('client_min_messages', 'notice', REMEMBERED),
  text('DateStyle', 'ISO, MDY', REMEMBERED),
  text('default_table_access_method', 'heap', REMEMBERED),
  text('default_transaction_isolation', 'read committed', REMEMBERED),
  text('default_transaction_read_only', 'off', REMEMBERED),
  integer('extra_float_digits', 1, REMEMBERED),
  text('idle_in_transaction_session_timeout', '0', REMEMBERED),
  text('integer_datetimes', 'on', REMEMBERED),
  text('IntervalStyle', 'postgres', REMEMBERED),
  text('jit', 'off', REMEMBERED),
  text('lock_timeout', '0', REMEMBERED),
  integer('max_identifier_length', 63, REMEMBERED),
  integer('max_index_keys', 32, REMEMBERED),
  text('search_path', '"default"', 'Chooses the current database: the first in the list that exists, or `default`.'),
  text('server_encoding', 'UTF8', REMEMBERED),
  text('server_version', POSTGRES_VERSION, 'The version of Postgres whose protocol the server speaks.'),
  text('server_version_num', '160000', 'The same version, as a number.'),
  choice(
    'standard_conforming_strings',
    ['off', 'on'],
    'With off, a backslash in a string begins an escape. On by default in the postgres dialect.',
  ),
  {
    key: 'statement_timeout',
    type: 'duration',
    fallback: '0',
    summary: 'Cancels a query that takes longer. 0 is no limit.',
  },
  text('transaction_isolation', 'read committed', REMEMBERED),
  text('transaction_read_only', 'off', REMEMBERED),
];
