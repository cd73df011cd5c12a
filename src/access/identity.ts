export const ROLES = ['reader', 'writer', 'admin'] as const;

export type Role = (typeof ROLES)[number];

/** Whom a session acts for. */
export interface Identity {
  readonly user: string;
  readonly role: Role;
  /** Its SQL arrives over the network, and may use only the folders that the server was given. */
  readonly isConfined: boolean;
}

export function isRole(name: unknown): name is Role {
  return ROLES.includes(name as Role);
}

/** Whether `identity` may see and stop the queries of `owner`. */
export function oversees(identity: Identity, owner: string): boolean {
  return identity.role === 'admin' || identity.user === owner;
}
