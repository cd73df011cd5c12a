import { isIPv6 } from 'node:net';

// Spark reads URLs by RFC 2396 and leaves each part as it was written. JavaScript's `URL` would normalize them, and
// accepts much that Spark refuses.

export interface Uri {
  readonly scheme?: string;
  readonly authority?: string;
  readonly userInfo?: string;
  readonly host?: string;
  readonly path?: string;
  readonly query?: string;
  readonly fragment?: string;
}

const PARTS = /^(?:([^:/?#]*):)?((?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?)(?:#([^#]*))?$/;
const SCHEME = /^[a-zA-Z][a-zA-Z0-9+.-]*$/;
const FORBIDDEN = /[\p{Cc}\p{Z}"<>\\^`{|}]|%(?![0-9a-fA-F]{2})/u;
const BRACKET = /[[\]]/;
const SERVER = /^(?:([^@[\]]*)@)?(\[[^\]]*\]|[^:@]*)(?::(\d*))?$/;
const HOST_LABEL = /^(?!-)[a-zA-Z0-9-]+(?<!-)$/;
const LARGEST_PORT = 2 ** 31 - 1;

/** Gives nothing for text that is not a URI. */
export function parseUri(text: string): Uri | undefined {
  const match = FORBIDDEN.test(text) ? null : PARTS.exec(text);
  if (match === null) return undefined;
  const [, scheme, body, authority, path, query, fragment] = match;
  if (scheme !== undefined && (!SCHEME.test(scheme) || body === '')) return undefined;
  const isOpaque = scheme !== undefined && !body.startsWith('/');
  if (isOpaque) return { scheme, fragment };
  if (BRACKET.test(path) || (body === '//' && fragment === undefined)) return undefined;
  if (!authority) return { scheme, path, query, fragment };
  const server = parseServer(authority);
  if (server === undefined && BRACKET.test(authority)) return undefined;
  return { scheme, authority, ...server, path, query, fragment };
}

/** An authority that does not name a server is allowed, but has no host. */
function parseServer(authority: string): Pick<Uri, 'userInfo' | 'host'> | undefined {
  const match = SERVER.exec(authority);
  if (match === null) return undefined;
  const [, userInfo, host, port = ''] = match;
  return isHost(host) && Number(port) <= LARGEST_PORT ? { userInfo, host } : undefined;
}

function isHost(host: string): boolean {
  if (host.startsWith('[')) return isIPv6(host.slice(1, -1));
  if (/^\d+(\.\d+){3}$/.test(host)) return host.split('.').every((part) => Number(part) <= 255);
  const labels = host.replace(/\.$/, '').split('.');
  const endsWell = labels.length === 1 || /^[a-zA-Z]/.test(labels[labels.length - 1]);
  return endsWell && labels.every((label) => HOST_LABEL.test(label));
}
