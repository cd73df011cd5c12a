import type { ServerResponse } from 'node:http';

const NOTHING_ALLOWED = "default-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";

const HEADERS = Object.entries({
  'cache-control': 'no-store',
  'content-security-policy': NOTHING_ALLOWED,
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-resource-policy': 'same-origin',
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
});

export function setSafetyHeaders(response: ServerResponse): void {
  for (const [name, value] of HEADERS) response.setHeader(name, value);
}

/** The console loads only its own files. The editor writes a style sheet, which carries the nonce. */
export function consolePolicy(nonce: string): string {
  const own = ['script', 'connect', 'img', 'font'].map((kind) => `${kind}-src 'self'`);
  return [NOTHING_ALLOWED, ...own, `style-src 'self' 'nonce-${nonce}'`].join('; ');
}
