import type { Settings } from '../../../types/environment.ts';

/** `${env:…}` and `${system:…}` do not match: SQL may not read the server's environment. */
const REFERENCE = /\$\{(?:(?:spark|sparkconf|hivevar|hiveconf):)?([^\s:{}]+)\}/g;

/** A string may be a value that a driver has quoted, so it is left alone unless the session turned this on by name. */
export function substitutesInStrings(variables: Settings): boolean {
  return Object.hasOwn(variables, 'spark.sql.variable.substitute');
}

/** Replaces each `${name}` by that setting's value, or by nothing when it is not set. */
export function substituteVariables(text: string, variables: Settings, isKept: (offset: number) => boolean): string {
  return text.replace(REFERENCE, (match: string, name: string, offset: number) => {
    if (isKept(offset)) return match;
    return Object.hasOwn(variables, name) ? variables[name] : '';
  });
}
