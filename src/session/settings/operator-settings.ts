import { holdsPassword, isSecretName } from '../../access/secrets.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type { Settings } from '../../types/environment.ts';
import { findSetting } from './registry.ts';

/** These say where the server keeps files, and which other machines it talks to. */
const OPERATOR_KEY = /^(?:(?:spark\.hadoop\.)?fs\.s3[an]?\.|spark\.local\.dir$)/i;

export function checkNotOperators(key: string): void {
  if (!OPERATOR_KEY.test(key)) return;
  throw new SqlError('CANNOT_MODIFY_CONFIG', `${key} can be set only by whoever starts the server.`, {
    hint: 'Give it with --conf or --properties-file.',
  });
}

/** SQL can read any setting of its session through `${name}`, so a confined one gets none of the server's secrets. */
export function withoutSecrets(settings: Settings): Settings {
  const isShared = ([key, value]: [string, string]): boolean =>
    findSetting(key) !== undefined || !(OPERATOR_KEY.test(key) || isSecretName(key) || holdsPassword(value));
  return Object.fromEntries(Object.entries(settings).filter(isShared));
}
