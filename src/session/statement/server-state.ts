import { oversees } from '../../access/identity.ts';
import { maskSecrets } from '../../access/secrets.ts';
import type { ListedSetting, ServerState, SessionActivity } from '../../catalog/postgres/server-state.ts';
import type { SessionState } from '../../catalog/session-state.ts';
import { TIME_ZONE_SETTING } from '../../catalog/stored-text.ts';
import { redacted } from '../inspection/redaction.ts';
import { ALL_SETTINGS, findSetting, settingValue, storedKey } from '../settings/registry.ts';
import { sessionSetting } from '../settings/search-path.ts';
import type { Execution } from './execution.ts';

const SHOWN_QUERY_LENGTH = 16_384;

/** What Postgres's catalogs and their functions see of the server, and may do to it. */
export function serverState(execution: Execution): ServerState {
  const { host } = execution;
  return {
    processId: execution.sessionId,
    databaseName: execution.session.databaseName,
    serverStartedAt: Math.floor(performance.timeOrigin),
    settings: () => listSettings(execution.session),
    setting: (name) => shown(storedKey(name), sessionSetting(storedKey(name), execution.session)),
    changeSetting: (name, value) =>
      execution.changeSetting(storedKey(name), value ?? execution.session.startupSettings[storedKey(name)]),
    sessions: async () => visibleSessions(await host.listSessions(), execution.session),
    signal: (sessionId, signal) => host.post({ kind: 'signal', sessionId, signal }),
  };
}

/** Only these can be cancelled or ended, too. */
function visibleSessions(all: readonly SessionActivity[], viewer: SessionState): SessionActivity[] {
  return all
    .filter(({ user }) => oversees(viewer, user))
    .map((activity) => ({ ...activity, query: maskSecrets(activity.query.slice(0, SHOWN_QUERY_LENGTH)) }));
}

export function listSettings(session: SessionState): ListedSetting[] {
  const { settings, startupSettings } = session;
  const keys = new Set([...ALL_SETTINGS.map(({ key }) => key), ...Object.keys(settings)]);
  return [...keys].sort().map((key) => {
    const { type = 'text', fallback, summary } = findSetting(key) ?? {};
    return {
      name: key === TIME_ZONE_SETTING ? 'TimeZone' : key,
      value: shown(key, sessionSetting(key, session)),
      startupValue: shown(key, settingValue(key, startupSettings)),
      type,
      fallback,
      summary,
    };
  });
}

function shown(key: string, value: string | undefined): string | undefined {
  return value === undefined ? undefined : redacted(key, value);
}
