import { randomBytes, timingSafeEqual } from 'node:crypto';
import { statSync } from 'node:fs';
import type { Identity } from '../access/identity.ts';
import { log } from '../access/log.ts';
import { type Account, noUsers, readUsers, type Users } from './users-file.ts';
import { deriveKeys, hmac, ITERATIONS, KEY_BYTES, SALT_BYTES } from './verifier.ts';

/** The user who has the password that the server was started with. */
export const ADMIN_USER = 'admin';

/** The identity of a client, on a server that asks for no login. */
export function trustedIdentity(user: string): Identity {
  return { user, role: 'admin', isConfined: true };
}

/** Who may log in. Each question is answered from the users file as it is at that moment. */
export class UserDirectory {
  private readonly path: string;
  private admin: Account | undefined;
  private stamp: string | undefined;
  private users: Promise<Users>;
  private hasHadUsers = false;

  private constructor(path: string, users: Users, stamp: string | undefined) {
    this.path = path;
    this.stamp = stamp;
    this.users = Promise.resolve(users);
    this.hasHadUsers = users.accounts.size > 0;
  }

  static async open(path: string, adminPassword?: string): Promise<UserDirectory> {
    const stamp = stampOf(path);
    const users = (stamp === undefined ? undefined : await readUsers(path)) ?? noUsers();
    const directory = new UserDirectory(path, users, stamp);
    if (adminPassword !== undefined) {
      directory.admin = { role: 'admin', verifier: await deriveKeys(adminPassword, saltFor(ADMIN_USER, users)) };
    }
    return directory;
  }

  /** Once true, it stays so: losing the last user, or the file, must not open a running server to all. */
  async requiresLogin(): Promise<boolean> {
    await this.current();
    return this.hasHadUsers || this.admin !== undefined;
  }

  /** An unknown user gets an account that looks like any other, and that no password fits. */
  async accountOf(user: string): Promise<Account> {
    const users = await this.current();
    return this.find(user, users) ?? decoyAccount(user, users);
  }

  /** Gives `undefined` for a wrong password and for an unknown user alike. */
  async checkPassword(user: string, password: string): Promise<Identity | undefined> {
    const { role, verifier } = await this.accountOf(user);
    const { storedKey } = await deriveKeys(password, verifier.salt, verifier.iterations);
    return timingSafeEqual(storedKey, verifier.storedKey) ? { user, role, isConfined: true } : undefined;
  }

  /** Whether the user still has this role and password. Without an account: whether there is still no login. */
  async isUnchanged(user: string, account: Account | undefined): Promise<boolean> {
    if (account === undefined) return !(await this.requiresLogin());
    const now = this.find(user, await this.current());
    return now?.role === account.role && now.verifier.storedKey.equals(account.verifier.storedKey);
  }

  private find(user: string, { accounts }: Users): Account | undefined {
    return (user === ADMIN_USER ? this.admin : undefined) ?? accounts.get(user);
  }

  private current(): Promise<Users> {
    const stamp = stampOf(this.path);
    if (stamp !== this.stamp) {
      this.stamp = stamp;
      this.users = this.reload();
    }
    return this.users;
  }

  private async reload(): Promise<Users> {
    try {
      const users = (await readUsers(this.path)) ?? noUsers();
      this.hasHadUsers ||= users.accounts.size > 0;
      log.info('users changed', { users: users.accounts.size });
      return users;
    } catch (thrown) {
      log.error('nobody in the users file can log in', { reason: (thrown as Error).message });
      this.hasHadUsers = true;
      this.stamp = 'failed';
      return noUsers();
    }
  }
}

/** Changes whenever the file does. */
function stampOf(path: string): string | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats && `${stats.ino} ${stats.size} ${stats.ctimeMs}`;
  } catch (thrown) {
    return (thrown as NodeJS.ErrnoException).code;
  }
}

function saltFor(user: string, { decoyKey }: Users): Buffer {
  return hmac(decoyKey, user).subarray(0, SALT_BYTES);
}

function decoyAccount(user: string, users: Users): Account {
  const keys = { storedKey: randomBytes(KEY_BYTES), serverKey: randomBytes(KEY_BYTES) };
  return { role: 'reader', verifier: { iterations: ITERATIONS, salt: saltFor(user, users), ...keys } };
}
