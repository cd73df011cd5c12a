import type { Properties } from '../../parser/ast/index.ts';

const SECRET = /secret|password|token|access[._]?key/i;

export function redacted(key: string, value: string): string {
  return SECRET.test(key) || SECRET.test(value) ? '*********(redacted)' : value;
}

/** Sorted by key, and with secrets hidden. */
export function shownProperties(properties: Properties): [string, string][] {
  return Object.keys(properties)
    .sort()
    .map((key) => [key, redacted(key, properties[key])]);
}
