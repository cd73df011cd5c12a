import type { Environment } from '../../types/environment.ts';
import { quoteIdentifier } from '../../types/type-names.ts';

export type NameRules = Pick<Environment, 'caseSensitive'>;

export function sameName(left: string, right: string, rules: NameRules): boolean {
  if (left === right) return true;
  return !rules.caseSensitive && left.length === right.length && left.toLowerCase() === right.toLowerCase();
}

/** Whether `written` is the end of `qualifier`, as `t` and `db.t` are of `spark_catalog.db.t`. */
export function endsWithNames(qualifier: readonly string[], written: readonly string[], rules: NameRules): boolean {
  const skipped = qualifier.length - written.length;
  return skipped >= 0 && written.every((part, index) => sameName(part, qualifier[skipped + index], rules));
}

export function quoteName(parts: readonly string[]): string {
  return parts.map(quoteIdentifier).join('.');
}
