import type { Emitter } from '../emitter.ts';

/** V8 does not optimise very long functions, so lists longer than this are written as several. */
export const ITEMS_PER_FUNCTION = 64;

/** Writes statements for each item. They must not define anything that later code uses. */
export function writeInParts<T>(out: Emitter, items: readonly T[], write: (item: T, index: number) => void): void {
  const writePart = (first: number): void => {
    for (const [offset, item] of items.slice(first, first + ITEMS_PER_FUNCTION).entries()) write(item, first + offset);
  };
  if (items.length <= ITEMS_PER_FUNCTION) {
    writePart(0);
    return;
  }
  for (let first = 0; first < items.length; first += ITEMS_PER_FUNCTION)
    out.block('(() =>', () => writePart(first), ')();');
}
