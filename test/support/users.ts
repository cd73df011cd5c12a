import type { Role } from '../../src/access/identity.ts';
import { changeUsers } from '../../src/login/users-file.ts';
import { deriveKeys } from '../../src/login/verifier.ts';
import type { WireClient } from '../../src/wire/client.ts';
import { connectWire } from './clients.ts';

export const PASSWORD = 'correct horse';

/** Adds or changes users, who all get the same password. */
export async function putUsers(file: string, roles: Record<string, Role>, password = PASSWORD): Promise<void> {
  for (const [name, role] of Object.entries(roles)) {
    const verifier = await deriveKeys(password);
    await changeUsers(file, (accounts) => accounts.set(name, { role, verifier }));
  }
}

export function logInAs(user: string, address: { port: number }): Promise<WireClient> {
  return connectWire(address, { user }, { password: PASSWORD });
}
