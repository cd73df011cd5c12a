import { pathToFileURL } from 'node:url';
import { MICROS_PER_MILLI } from '../types/datetime/units.ts';
import type { DataFile } from './file-set.ts';

/** Equal only for the same contents. */
export function fileVersion({ path, size, modified, changed, tag }: DataFile): string {
  return `${size}:${modified}:${tag ?? changed}:${path}`;
}

export function fileUrl({ path }: DataFile): string {
  return /^\w+:\/\//.test(path) ? encodeURI(path).replace(/[?#]/g, encodeURIComponent) : pathToFileURL(path).href;
}

/** The URL as Hadoop spells it, with one slash after `file:`. */
export function sparkPath(file: DataFile): string {
  return fileUrl(file).replace('file:///', 'file:/');
}

/** A TIMESTAMP, in whole milliseconds as in Spark. */
export function modificationTime({ modified }: Pick<DataFile, 'modified'>): number {
  return Math.floor(modified) * MICROS_PER_MILLI;
}
