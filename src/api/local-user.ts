import type { Identity } from '../access/identity.ts';

/** A session that no client has opened has its caller's own rights. */
export function localIdentity(): Identity {
  return { user: process.env.USER ?? process.env.USERNAME ?? 'firesteel', role: 'admin', isConfined: false };
}
