import { createHash } from 'node:crypto';
import { serialize } from 'node:v8';
import type { SessionState } from '../../catalog/session-state.ts';

/** A session's state is immutable: each change makes another object. */
const sessionKeys = new WeakMap<SessionState, string>();
let privateStates = 0;

/** Equal only for the same text, with the same parameters, in sessions that give it the same meaning. */
export function statementKey(text: string, parameters: readonly unknown[], session: SessionState): string {
  return `${sessionKey(session)} ${parameters.length > 0 ? serialize(parameters).toString('base64') : ''} ${text}`;
}

/** Connections of one user with equal settings share their plans, unless they have temporary objects. */
function sessionKey(session: SessionState): string {
  let key = sessionKeys.get(session);
  if (key === undefined) {
    const isPrivate = session.views.size + session.functions.size + session.variables.size > 0;
    key = isPrivate ? `#${++privateStates}` : createHash('sha256').update(serialize(session)).digest('base64');
    sessionKeys.set(session, key);
  }
  return key;
}
