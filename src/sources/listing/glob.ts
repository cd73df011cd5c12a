import { parse, sep } from 'node:path';
import { SqlError } from '../../errors/sql-error.ts';
import { join } from '../locations.ts';
import type { FileStatus, Storage } from '../storage.ts';

const GLOB_CHARACTER = /[*?[{]/;
const GLOB_TOKEN = /\\.|\[[!^]?[^\]]+\]|./gsu;

/** Hadoop's patterns for one name: `*`, `?`, `[a-z]`, `[!a]` and `{a,b}`. */
export function globPattern(glob: string): RegExp {
  let openBraces = 0;
  const source = glob.replace(GLOB_TOKEN, (token) => {
    if (token === '*') return '.*';
    if (token === '?') return '.';
    if (token === '{') openBraces++;
    if (token === '{') return '(?:';
    if (token === ',' && openBraces > 0) return '|';
    if (token === '}' && openBraces > 0) {
      openBraces--;
      return ')';
    }
    if (token.startsWith('[') && token.length > 1) return token.replace(/^\[!/, '[^');
    return token.replace(/^\\(?=.)/s, '').replace(/[\\^$.*+?()[\]{}|]/, '\\$&');
  });
  try {
    return new RegExp(`^(?:${source})$`, 's');
  } catch {
    throw new SqlError('INVALID_ARGUMENT', `${glob} is not a valid file pattern.`);
  }
}

/** The files and folders that an absolute path names. A path that exists as it is spelled is no pattern. */
export async function expandGlob(path: string, storage: Storage): Promise<FileStatus[]> {
  const exact = await storage.status(path);
  if (exact) return [exact];
  const firstGlob = path.search(GLOB_CHARACTER);
  if (firstGlob < 0) return [];
  const fixedEnd = path.lastIndexOf(sep, firstGlob) + 1;
  const start = await storage.status(join(path.slice(0, fixedEnd)));
  let matches = start ? [start] : [];
  for (const segment of path.slice(fixedEnd).split(sep).filter(Boolean)) {
    const pattern = globPattern(segment);
    const folders = matches.filter((match) => match.isDirectory);
    const entries = await Promise.all(folders.map((folder) => storage.list(folder.path)));
    matches = entries.flat().filter((entry) => pattern.test(parse(entry.path).base));
  }
  return matches;
}
