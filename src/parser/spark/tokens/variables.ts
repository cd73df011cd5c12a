import type { Settings } from '../../../types/environment.ts';

/** `${env:…}` and `${system:…}` do not match: SQL may not read the server's environment. */
const REFERENCE = /\$\{(?:(?:spark|sparkconf|hivevar|hiveconf):)?([^\s:{}]+)\}/g;

/**
 * Replaces each `${name}` by that setting's value, or by nothing when it is not set. A string may be a value that a
 * driver has quoted, so it is left alone unless the session turned substitution on by name.
 */
export function substituteVariables(
  text: string,
  variables: Settings,
  isInString: (offset: number) => boolean,
): string {
  const includesStrings = Object.hasOwn(variables, 'spark.sql.variable.substitute');
  return text.replace(REFERENCE, (match: string, name: string, offset: number) => {
    if (!includesStrings && isInString(offset)) return match;
    return Object.hasOwn(variables, name) ? variables[name] : '';
  });
}
