import type { Settings } from '../../types/environment.ts';
import type { Credentials } from '../../wire/client-login.ts';
import type { Address } from '../../wire/listen.ts';
import { readTextFile } from '../settings.ts';

export interface ServerUrl {
  readonly address: Address;
  readonly credentials: Credentials;
  /** For the startup message. */
  readonly parameters: Settings;
}

const SSL_MODES = ['disable', 'prefer', 'require', 'verify-full'];

/** Reads a URL as libpq does. */
export function parseServerUrl(text: string): ServerUrl {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url?.hostname || !url.protocol.startsWith('postgres')) {
    throw new Error('--url takes an address like postgres://localhost:5432.');
  }
  const address = { host: url.hostname.replace(/^\[|\]$/g, ''), port: Number(url.port || 5432) };
  const { sslmode = 'prefer', sslrootcert, password, ...settings } = Object.fromEntries(url.searchParams);
  const [user, database] = [url.username, url.pathname.slice(1)].map(decodeURIComponent);
  return {
    address,
    credentials: {
      password: password ?? (decodeURIComponent(url.password) || process.env.PGPASSWORD),
      tls: tlsOptions(sslmode, sslrootcert, address.host),
    },
    parameters: { ...(user && { user }), ...(database && { database }), ...settings },
  };
}

function tlsOptions(mode: string, rootFile: string | undefined, host: string): Credentials['tls'] {
  if (!SSL_MODES.includes(mode)) throw new Error(`sslmode is one of ${SSL_MODES.join(', ')}.`);
  if (mode === 'disable') return undefined;
  const ca = rootFile === undefined ? undefined : readTextFile(rootFile);
  return { host, ca, isRequired: mode !== 'prefer', rejectUnauthorized: mode === 'verify-full' || ca !== undefined };
}
