import { maskSecrets } from '../../access/secrets.ts';
import type { Properties } from '../../parser/ast/index.ts';

export function redacted(key: string, value: string): string {
  return maskSecrets(value, key);
}

/** Sorted by key, and with secrets hidden. */
export function shownProperties(properties: Properties): [string, string][] {
  return Object.keys(properties)
    .sort()
    .map((key) => [key, redacted(key, properties[key])]);
}
