import type { SystemRow } from '../../../functions/postgres/catalog/system-catalog.ts';
import { checkTimeZone } from '../../../types/datetime/index.ts';
import { standardOffset, zoneName } from '../../../types/datetime/zones/zone-names.ts';
import { statementTime } from '../../../types/environment.ts';
import { DEFAULT_TABLESPACE_OID, HEAP_METHOD_OID, OWNER_OID, oidOfKey, UTF8_ENCODING } from '../oids.ts';
import type { ListedSetting } from '../server-state.ts';
import type { RowSources } from './row-source.ts';

/** Any name connects to the same catalog. These two also choose a dialect. */
const DIALECT_DATABASES = ['pg', 'spark'];
const SETTING_TYPES: Readonly<Record<string, string>> = { boolean: 'bool', integer: 'integer' };
const MICROS_PER_SECOND = 1e6;

export const SERVER_ROWS: RowSources = {
  pg_database: ({ sources }) => [...new Set([sources.server.databaseName, ...DIALECT_DATABASES])].map(databaseRow),
  pg_tablespace: () => [{ oid: DEFAULT_TABLESPACE_OID, spcname: 'pg_default', spcowner: OWNER_OID }],
  pg_am: () => [{ oid: HEAP_METHOD_OID, amname: 'heap', amtype: 't' }],
  pg_settings: ({ sources }) => sources.server.settings().map(settingRow),
  pg_timezone_names: ({ sources }) =>
    [...new Set(['UTC', ...Intl.supportedValuesOf('timeZone')])].map((name) =>
      zoneRow(name, statementTime(sources.env)),
    ),
  information_schema_catalog_name: ({ sources }) => [{ catalog_name: sources.server.databaseName }],
  character_sets: ({ sources }) => [
    {
      character_set_name: 'UTF8',
      character_repertoire: 'UCS',
      form_of_use: 'UTF8',
      default_collate_catalog: sources.server.databaseName,
    },
  ],
};

export function databaseOid(name: string): number {
  return oidOfKey(`database ${name}`);
}

function databaseRow(name: string): SystemRow {
  return {
    oid: databaseOid(name),
    datname: name,
    datdba: OWNER_OID,
    encoding: UTF8_ENCODING,
    datlocprovider: 'c',
    datallowconn: true,
    datconnlimit: -1,
    dattablespace: DEFAULT_TABLESPACE_OID,
    datcollate: 'C',
    datctype: 'C.UTF-8',
  };
}

function settingRow({ name, value, fallback, startupValue, type, summary }: ListedSetting): SystemRow {
  const isChoice = typeof type !== 'string';
  const startupSource = value === fallback ? 'default' : 'client';
  return {
    name,
    setting: value,
    short_desc: summary,
    context: 'user',
    vartype: isChoice ? 'enum' : (SETTING_TYPES[type] ?? 'string'),
    source: value === startupValue ? startupSource : 'session',
    enumvals: isChoice ? type : undefined,
    boot_val: fallback,
    reset_val: startupValue,
    pending_restart: false,
  };
}

function zoneRow(name: string, now: number): SystemRow {
  const zone = checkTimeZone(name);
  const instant = Math.floor(now / MICROS_PER_SECOND);
  const offset = zone.offsetAt(instant);
  const abbrev = zoneName(zone, instant, 'short');
  return { name, abbrev, utc_offset: [0, 0, offset * MICROS_PER_SECOND], is_dst: offset !== standardOffset(zone) };
}
