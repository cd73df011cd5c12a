/** The user of a session that no client has opened. */
export function localUser(): string {
  return process.env.USER ?? process.env.USERNAME ?? 'firesteel';
}
