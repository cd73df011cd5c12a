import type { Settings } from '../../../types/environment.ts';

/** `${env:…}` and `${system:…}` do not match: SQL may not read the server's environment. */
const REFERENCE = /\$\{(?:(?:spark|sparkconf|hivevar|hiveconf):)?([^\s:{}]+)\}/g;

/** Replaces each `${name}` by that setting's value, or by nothing when it is not set. */
export function substituteVariables(text: string, variables: Settings): string {
  return text.replace(REFERENCE, (_match: string, name: string) =>
    Object.hasOwn(variables, name) ? variables[name] : '',
  );
}
