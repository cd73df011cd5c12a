import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { hostname } from 'node:os';
import { SqlError } from '../errors/sql-error.ts';
import { isLoopback } from '../login/gate.ts';
import type { Site } from './site.ts';

/**
 * Another site can point a name of its own at this server, and the browser then takes the two for one. So only names
 * that no stranger can own are answered, unless the server is on a network and asks for a login.
 */
export async function checkHost({ headers }: IncomingMessage, { host, gate }: Site): Promise<void> {
  const name = (headers.host ?? '').toLowerCase().replace(/:\d+$/, '');
  const isLocalName =
    /^[\w-]*$|^[\w.-]+\.localhost$/.test(name) || [host, hostname()].some((own) => own.toLowerCase() === name);
  if (isLocalName || isIP(name.replace(/^\[(.*)\]$/, '$1')) !== 0) return;
  if (!isLoopback(host) && (await gate.users.requiresLogin())) return;
  throw new SqlError('PERMISSION_DENIED', 'This server does not answer to that host name.', {
    hint: 'Use its IP address or localhost.',
  });
}

/** Refuses what a page of another site has a browser send, but for following a link to the console. */
export function checkOrigin({ headers, method, url }: IncomingMessage): void {
  const { origin, host, 'sec-fetch-site': source } = headers;
  if (method === 'GET' && url?.split('?')[0] === '/' && headers['sec-fetch-dest'] === 'document') return;
  // The browser's own verdict also holds behind a proxy, where the Host header is no longer the page's.
  const isOwn =
    source === undefined
      ? origin === undefined || origin.replace(/^https?:\/\//, '') === host
      : source === 'same-origin' || source === 'none';
  if (!isOwn) throw new SqlError('PERMISSION_DENIED', 'Pages of other sites may not use this server.');
}
