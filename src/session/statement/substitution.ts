import type { Settings } from '../../types/environment.ts';

const SUBSTITUTE_SETTING = 'spark.sql.variable.substitute';
const REFERENCE = /\$\{(?:(\w+):)?([^\s}]+)\}/g;
const SETTING_PREFIXES = new Set([undefined, 'spark', 'sparkconf', 'hivevar', 'hiveconf']);
const MAX_DEPTH = 10;

export interface Substitution {
  readonly settings: Settings;
  settingOf(key: string): string | undefined;
  /** Whether a string literal of the text covers this offset. */
  isInString(offset: number): boolean;
}

/**
 * Replaces `${key}` by the setting's value. A string literal may be a value that a driver has quoted, so it is left
 * alone unless the session turned substitution on by name. `${env:…}` and `${system:…}` are never read.
 */
export function substituteSettings(sql: string, { settings, settingOf, isInString }: Substitution): string {
  const asked = settings[SUBSTITUTE_SETTING]?.trim().toLowerCase();
  if (asked === 'false') return sql;
  const expand = (text: string, depth: number): string =>
    text.replace(REFERENCE, (whole: string, prefix: string | undefined, key: string, offset: number) => {
      const isProtected = depth === 0 && asked === undefined && isInString(offset);
      if (isProtected || depth === MAX_DEPTH || !SETTING_PREFIXES.has(prefix)) return whole;
      return expand(settingOf(key) ?? '', depth + 1);
    });
  return expand(sql, 0);
}
