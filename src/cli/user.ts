import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import { text } from 'node:stream/consumers';
import type { Role } from '../access/identity.ts';
import { DEFAULT_WAREHOUSE } from '../api/engine-options.ts';
import { changeUsers, defaultUsersFile, readUsers } from '../login/users-file.ts';
import { deriveKeys } from '../login/verifier.ts';
import { withoutLineEnd } from './settings.ts';

interface UserFlags {
  readonly users?: string;
  readonly warehouse?: string;
}

/** HTTP's login ends a name at a colon, and Postgres's clients cut one at 63 bytes. */
const USER_NAME = /^[\w.@-]{1,63}$/;

/** Replaces a user of that name. Without a role, one keeps theirs, and a new one is a reader. */
export async function addUser(name: string, flags: UserFlags & { role?: Role }): Promise<void> {
  if (!USER_NAME.test(name)) throw new Error('A name has up to 63 ASCII letters, digits, and any of _ . @ -');
  const password = process.stdin.isTTY ? await askForPassword() : withoutLineEnd(await text(process.stdin));
  if (password === '') throw new Error('The password is empty. Type it, or give it on standard input.');
  if (/\p{Cc}/u.test(password)) throw new Error('A password is one line, without control characters.');
  const verifier = await deriveKeys(password);
  let outcome = '';
  await changeUsers(usersFile(flags), (accounts) => {
    const role = flags.role ?? accounts.get(name)?.role ?? 'reader';
    outcome = `${accounts.has(name) ? 'Changed' : 'Added'} the ${role} ${name} in ${usersFile(flags)}.`;
    accounts.set(name, { role, verifier });
  });
  console.log(outcome);
}

export async function removeUser(name: string, flags: UserFlags): Promise<void> {
  await changeUsers(usersFile(flags), (accounts) => {
    if (!accounts.delete(name)) throw new Error(`There is no user ${name} in ${usersFile(flags)}.`);
  });
  console.log(`Removed ${name}.`);
}

export async function listUsers(flags: UserFlags): Promise<void> {
  const accounts = (await readUsers(usersFile(flags)))?.accounts ?? [];
  if ([...accounts].length === 0) console.error(`There are no users in ${usersFile(flags)}.`);
  for (const [name, { role }] of accounts) console.log(`${name}\t${role}`);
}

function usersFile({ users, warehouse = DEFAULT_WAREHOUSE }: UserFlags): string {
  return users ?? defaultUsersFile(warehouse);
}

async function askForPassword(): Promise<string> {
  const unseen = new Writable({ write: (_chunk, _encoding, done) => done() });
  const terminal = createInterface({ input: process.stdin, output: unseen, terminal: true, historySize: 0 });
  const lines = terminal[Symbol.asyncIterator]();
  async function ask(prompt: string): Promise<string> {
    process.stderr.write(prompt);
    const { value, done } = await lines.next();
    process.stderr.write('\n');
    if (done) throw new Error('No password was given.');
    return value;
  }
  try {
    const password = await ask('Password: ');
    if (password !== (await ask('Again: '))) throw new Error('The passwords differ.');
    return password;
  } finally {
    terminal.close();
  }
}
