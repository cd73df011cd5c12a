import { sep } from 'node:path';
import { isInside, relative, resolve } from '../../sources/locations.ts';

/** A path in the warehouse is stored relative to it, so that the warehouse can be moved. */
export function storePath(path: string, warehouse: string): string {
  return isInside(path, warehouse) ? relative(warehouse, path).split(sep).join('/') || '.' : path;
}

export function loadPath(stored: string, warehouse: string): string {
  return resolve(warehouse, stored);
}
