import { randomBytes } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import type { Identity } from '../access/identity.ts';
import { log } from '../access/log.ts';
import { SqlError } from '../errors/sql-error.ts';
import { trustedIdentity, type UserDirectory } from '../login/user-directory.ts';
import type { Account } from '../login/users-file.ts';

const ANONYMOUS_USER = 'anonymous';
const TOKEN_LIFETIME_MS = 12 * 3600 * 1000;
const TOKENS_PER_USER = 50;

interface Grant {
  readonly identity: Identity;
  readonly account: Account;
  readonly expiresAt: number;
}

/**
 * Tells whom a request is from. Programs send a password each time. The console swaps one for a token, which it sends
 * in a header: a cookie would also go to every other port of the host.
 */
export class Logins {
  private readonly users: UserDirectory;
  private readonly grants = new Map<string, Grant>();

  constructor(users: UserDirectory) {
    this.users = users;
  }

  async identify(request: IncomingMessage): Promise<Identity> {
    const basic = basicCredentials(request);
    if (!(await this.users.requiresLogin())) return trustedIdentity(basic?.user || ANONYMOUS_USER);
    if (basic !== undefined) return this.checkPassword(basic.user, basic.password, request);
    const grant = this.grants.get(credentials(request, 'bearer') ?? '');
    if (grant !== undefined && (await this.stillHolds(grant))) return grant.identity;
    throw new SqlError('LOGIN_FAILED', 'This server asks for a user name and a password.');
  }

  /** Gives a token. */
  async logIn(user: string, password: string, request: IncomingMessage): Promise<string> {
    const account = await this.users.accountOf(user);
    const identity = await this.checkPassword(user, password, request);
    const own = [...this.grants].filter(([, grant]) => grant.identity.user === user);
    if (own.length >= TOKENS_PER_USER) this.grants.delete(own[0][0]);
    const token = randomBytes(32).toString('base64url');
    this.grants.set(token, { identity, account, expiresAt: Date.now() + TOKEN_LIFETIME_MS });
    return token;
  }

  logOut(request: IncomingMessage): void {
    this.grants.delete(credentials(request, 'bearer') ?? '');
  }

  private async stillHolds({ identity, account, expiresAt }: Grant): Promise<boolean> {
    return Date.now() < expiresAt && this.users.isUnchanged(identity.user, account);
  }

  private async checkPassword(user: string, password: string, { socket }: IncomingMessage): Promise<Identity> {
    const identity = await this.users.checkPassword(user, password);
    if (identity !== undefined) return identity;
    const peer = { address: socket.remoteAddress, port: socket.remotePort };
    log.warn('request refused', { user: user.slice(0, 100), ...peer, error: 'LOGIN_FAILED' });
    throw new SqlError('LOGIN_FAILED', 'The user name or the password is wrong.');
  }
}

function credentials({ headers }: IncomingMessage, scheme: string): string | undefined {
  const [given, value] = (headers.authorization ?? '').split(/ +/);
  return given.toLowerCase() === scheme ? value : undefined;
}

function basicCredentials(request: IncomingMessage): { user: string; password: string } | undefined {
  const encoded = credentials(request, 'basic');
  if (encoded === undefined) return undefined;
  const [user, ...password] = Buffer.from(encoded, 'base64').toString().split(':');
  return { user, password: password.join(':') };
}
