import { resolve } from 'node:path';
import { log } from '../access/log.ts';
import type { TlsIdentity } from './tls-identity.ts';
import { UserDirectory } from './user-directory.ts';
import { defaultUsersFile, draftOf } from './users-file.ts';

export interface GateOptions {
  readonly users?: string;
  readonly adminPassword?: string;
  readonly tlsCert?: string;
  readonly tlsKey?: string;
  readonly trust?: boolean;
}

/** What the Postgres port and the HTTP port share to let clients in. */
export interface Gate {
  readonly users: UserDirectory;
  /** With it, every client must use TLS. */
  readonly tls?: TlsIdentity;
  /** The files that hold its secrets. */
  readonly privateFiles: readonly string[];
}

export function isLoopback(host: string): boolean {
  return /^(localhost|127(\.\d+){3}|::1)$/.test(host);
}

/** Throws where the options would open the server to its network by mistake. */
export async function openGate(host: string, options: GateOptions, warehouse: string): Promise<Gate> {
  const { adminPassword, tlsCert, tlsKey } = options;
  if (adminPassword === '') throw new Error("The admin's password is empty.");
  const usersFile = resolve(options.users ?? defaultUsersFile(warehouse));
  const users = await UserDirectory.open(usersFile, adminPassword);
  if (!(await users.requiresLogin())) checkMayGoWithoutLogin(host, options);
  else if (tlsCert === undefined && !isLoopback(host)) log.warn('queries and results travel without TLS', { host });
  const privateFiles = [usersFile, draftOf(usersFile)];
  if (tlsCert === undefined && tlsKey === undefined) return { users, privateFiles };
  if (tlsCert === undefined || tlsKey === undefined) throw new Error('TLS needs both --tls-cert and --tls-key.');
  const { loadTlsIdentity } = await import('./tls-identity.ts');
  return { users, tls: loadTlsIdentity(tlsCert, tlsKey), privateFiles: [...privateFiles, resolve(tlsKey)] };
}

function checkMayGoWithoutLogin(host: string, { users, trust }: GateOptions): void {
  if (trust) {
    if (!isLoopback(host)) log.warn('anyone who can reach this address is an admin', { host });
    return;
  }
  if (users !== undefined) {
    throw new Error(`There are no users in ${users}. Add one with: firesteel user add NAME --users ${users}`);
  }
  if (isLoopback(host)) return;
  throw new Error(
    `There are no users, so anyone who can reach ${host} could run any SQL. Add one with "firesteel user add NAME", ` +
      'set FIRESTEEL_ADMIN_PASSWORD, or accept that with --trust.',
  );
}
