import { randomBytes } from 'node:crypto';
import { mkdir, open, readFile, rename, rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { isRole, type Role } from '../access/identity.ts';
import { CATALOG_FOLDER } from '../catalog/paths.ts';
import { formatVerifier, KEY_BYTES, parseVerifier, type Verifier } from './verifier.ts';

export interface Account {
  readonly role: Role;
  readonly verifier: Verifier;
}

export interface Users {
  /** Gives each unknown name a salt that stays the same, as a real user's does. */
  readonly decoyKey: Buffer;
  readonly accounts: Map<string, Account>;
}

interface StoredUsers {
  readonly version: number;
  readonly decoyKey: string;
  readonly users: readonly { readonly name: string; readonly role: string; readonly verifier: string }[];
}

const FORMAT_VERSION = 1;
const OWNER_ONLY = 0o600;

export function defaultUsersFile(warehouse: string): string {
  return join(warehouse, CATALOG_FOLDER, 'users.json');
}

export function noUsers(): Users {
  return { decoyKey: randomBytes(KEY_BYTES), accounts: new Map() };
}

/** Gives `undefined` where there is no file. */
export async function readUsers(path: string): Promise<Users | undefined> {
  try {
    return parseUsers(await readFile(path, 'utf8'));
  } catch (cause) {
    const { code, message } = cause as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'ENOTDIR') return undefined;
    // The message of a syntax error quotes the file.
    const reason = cause instanceof SyntaxError || cause instanceof TypeError ? 'it is damaged' : message;
    throw new Error(`Cannot read the users file ${path}: ${reason}.`);
  }
}

/** The new file takes the place of the old one at once. While it is a draft, it keeps other writers out. */
export async function changeUsers(path: string, change: (accounts: Map<string, Account>) => void): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  const draftPath = draftOf(path);
  const draft = await open(draftPath, 'wx', OWNER_ONLY).catch((cause: NodeJS.ErrnoException) => {
    if (cause.code !== 'EEXIST') throw cause;
    throw new Error(`Another command is changing the users. If none is running, remove ${draftPath}.`, { cause });
  });
  try {
    const users = (await readUsers(path)) ?? noUsers();
    change(users.accounts);
    await draft.writeFile(`${JSON.stringify(storedForm(users), undefined, 2)}\n`);
    await draft.sync();
    await draft.close();
    await rename(draftPath, path);
  } catch (thrown) {
    await draft.close();
    await rm(draftPath);
    throw thrown;
  }
}

export function draftOf(path: string): string {
  return `${path}.new`;
}

function parseUsers(text: string): Users {
  const { version, decoyKey, users }: StoredUsers = JSON.parse(text);
  if (version > FORMAT_VERSION) throw new Error('a newer Firesteel has written it');
  const accounts = users.map(({ name, role, verifier: verifierText }): [string, Account] => {
    const verifier = parseVerifier(verifierText);
    if (verifier === undefined || !isRole(role)) throw new Error(`the entry for ${name} is damaged`);
    return [name, { role, verifier }];
  });
  return { decoyKey: Buffer.from(decoyKey, 'base64'), accounts: new Map(accounts) };
}

function storedForm({ decoyKey, accounts }: Users): StoredUsers {
  const users = [...accounts].map(([name, { role, verifier }]) => ({ name, role, verifier: formatVerifier(verifier) }));
  return { version: FORMAT_VERSION, decoyKey: decoyKey.toString('base64'), users };
}
