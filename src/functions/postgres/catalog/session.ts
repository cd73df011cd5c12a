import { SqlError } from '../../../errors/sql-error.ts';
import { literal } from '../../../plan/build.ts';
import { arrayType, BIGINT, BOOLEAN, type DataType, INT, STRING, TIMESTAMP } from '../../../types/data-type.ts';
import { NAME, OID } from '../../../types/postgres/named-types.ts';
import type { Value } from '../../../types/value.ts';
import { type ScalarFunction, scalar } from '../../definition.ts';
import { optional, repeated } from '../../parameters.ts';
import { catalogFunction, systemOf } from './catalog-function.ts';
import { findOid, objectNames } from './object-names.ts';
import type { SessionSignal, SystemCatalog } from './system-catalog.ts';

const ENCODING = { name: 'UTF8', number: 6 };
const MICROS_PER_MILLISECOND = 1000;

/** About the session, its settings and the other sessions. */
export const SESSION_FUNCTIONS: readonly ScalarFunction[] = [
  fact('pg_backend_pid', INT, ({ session }) => session.processId),
  fact('pg_postmaster_start_time', TIMESTAMP, ({ session }) => session.serverStartedAt * MICROS_PER_MILLISECOND),
  fact('pg_my_temp_schema', OID, (system) => findOid(objectNames(system, 'regnamespace'), 'pg_temp') ?? 0),
  fact('pg_is_in_recovery', BOOLEAN, () => false),
  fact('pg_client_encoding', NAME, () => ENCODING.name),
  fact('getdatabaseencoding', NAME, () => ENCODING.name),
  catalogFunction({
    name: 'current_schemas',
    parameters: { includeImplicit: BOOLEAN },
    returns: arrayType(NAME),
    gather: (system) => system.searchPath,
    answer: (path, includesImplicit: boolean) => (includesImplicit ? path : path.slice(-1)),
  }),
  // No connection sees the temporary objects of another.
  scalar({ name: 'pg_is_other_temp_schema', parameters: { schema: OID }, returns: BOOLEAN, run: () => false }),
  scalar({
    name: 'pg_encoding_to_char',
    parameters: { encoding: INT },
    returns: NAME,
    run: (encoding: number) => (encoding === ENCODING.number ? ENCODING.name : ''),
  }),
  scalar({
    name: 'pg_char_to_encoding',
    parameters: { encoding: STRING },
    returns: INT,
    run: (name: string) => (/^(utf-?8|unicode)$/i.test(name) ? ENCODING.number : -1),
  }),
  catalogFunction({
    name: 'current_setting',
    parameters: { name: STRING, missingOk: optional(BOOLEAN) },
    returns: STRING,
    gather: (system) => new Map(system.rows('pg_settings').map((row) => [String(row.name).toLowerCase(), row.setting])),
    answer: (settings, name: string, mayBeMissing?: boolean) => {
      if (mayBeMissing || settings.has(name.toLowerCase())) return settings.get(name.toLowerCase()) ?? null;
      throw new SqlError('SQL_CONF_NOT_FOUND', `There is no setting named ${name}.`);
    },
  }),
  catalogFunction({
    name: 'set_config',
    parameters: { name: STRING, value: STRING, isLocal: BOOLEAN },
    returns: STRING,
    volatile: true,
    acceptsNulls: true,
    gather: (system) => system.session,
    answer: (session, name: string | null, value: string | null) => {
      if (name === null) throw new SqlError('INVALID_ARGUMENT', 'set_config needs the name of a setting.');
      session.changeSetting(name, value ?? undefined);
      return session.setting(name) ?? '';
    },
  }),
  signalFunction('pg_cancel_backend', 'cancel'),
  signalFunction('pg_terminate_backend', 'terminate'),
  // No advisory lock can be taken, so none is ever held. Pools release them all the same.
  scalar({ name: 'pg_advisory_unlock_all', parameters: {}, returns: STRING, run: () => '' }),
  scalar({
    name: 'pg_advisory_unlock',
    aliases: ['pg_advisory_unlock_shared'],
    parameters: { keys: repeated(BIGINT, 1) },
    returns: BOOLEAN,
    run: () => false,
  }),
];

function fact(name: string, type: DataType, read: (system: SystemCatalog) => Value): ScalarFunction {
  return scalar({ name, parameters: {}, rewrite: (call) => literal(read(systemOf(call)), type) });
}

/** Gives whether there is such a session. */
function signalFunction(name: string, signal: SessionSignal): ScalarFunction {
  return catalogFunction({
    name,
    parameters: { pid: INT },
    returns: BOOLEAN,
    volatile: true,
    gather: (system) => ({ session: system.session, open: system.rows('pg_stat_activity').map(({ pid }) => pid) }),
    answer: ({ session, open }, processId: number) => {
      if (!open.includes(processId)) return false;
      session.signal(processId, signal);
      return true;
    },
  });
}
