import { BIGINT, STRING } from '../../../types/data-type.ts';
import type { Exact } from '../../../types/exact.ts';
import { OID } from '../../../types/postgres/named-types.ts';
import { type ScalarFunction, scalar } from '../../definition.ts';
import { optional } from '../../parameters.ts';
import { catalogFunction } from './catalog-function.ts';
import { objectNames, requireOid } from './object-names.ts';

const UNITS = ['bytes', 'kB', 'MB', 'GB', 'TB', 'PB'];
const UNIT_STEP = 1024;

/** The size of a table is that of its files. */
export const SIZE_FUNCTIONS: readonly ScalarFunction[] = [
  catalogFunction({
    name: 'pg_relation_size',
    aliases: ['pg_table_size', 'pg_total_relation_size'],
    parameters: { table: 'any', fork: optional(STRING) },
    returns: BIGINT,
    gather: (system) => ({ names: objectNames(system, 'regclass'), sizes: system.relationSizes() }),
    answer: ({ names, sizes }, table: string | number) => sizes.get(requireOid(names, table)) ?? null,
  }),
  catalogFunction({
    name: 'pg_database_size',
    aliases: ['pg_tablespace_size'],
    parameters: { name: 'any' },
    returns: BIGINT,
    gather: (system) => [...system.relationSizes().values()].reduce((total, size) => total + size, 0),
    answer: (total) => total,
  }),
  scalar({ name: 'pg_indexes_size', parameters: { table: 'any' }, returns: BIGINT, run: () => 0 }),
  scalar({ name: 'pg_stat_get_numscans', parameters: { index: OID }, returns: BIGINT, run: () => 0 }),
  scalar({ name: 'pg_tablespace_location', parameters: { tablespace: OID }, returns: STRING, run: () => '' }),
  scalar({ name: 'pg_size_pretty', parameters: { bytes: BIGINT }, returns: STRING, run: prettySize }),
];

/** A unit gives way to the next once the rounded number would reach ten of those. */
function prettySize(bytes: Exact): string {
  let size = Math.abs(Number(bytes));
  let unit = 0;
  for (; Math.round(size) >= 10 * UNIT_STEP && unit < UNITS.length - 1; unit++) size /= UNIT_STEP;
  return `${Math.sign(Number(bytes)) * Math.round(size)} ${UNITS[unit]}`;
}
