import { resolve } from 'node:path';
import type { ListenOptions } from '../api/public-types.ts';
import type { EngineFlags } from './flags.ts';
import { readTextFile, withoutLineEnd } from './settings.ts';

export interface ServeFlags extends EngineFlags, ListenOptions {
  readonly adminPasswordFile?: string;
}

/** A password has no flag of its own, since other programs can see a process's arguments. */
export function listenOptions(flags: ServeFlags): ListenOptions {
  const { adminPasswordFile: file } = flags;
  return {
    ...flags,
    adminPassword: file === undefined ? process.env.FIRESTEEL_ADMIN_PASSWORD : withoutLineEnd(readTextFile(file)),
    trust: flags.trust ?? process.env.FIRESTEEL_TRUST === 'true',
  };
}

export function secretFiles({ adminPasswordFile, propertiesFile }: ServeFlags): string[] {
  return [adminPasswordFile, propertiesFile].flatMap((file) => (file === undefined ? [] : [resolve(file)]));
}
