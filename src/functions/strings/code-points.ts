// Spark counts characters by code point, where JavaScript counts UTF-16 units.

const SURROGATE = /[\ud800-\udbff]/;

export function characterCount(text: string): number {
  return SURROGATE.test(text) ? [...text].length : text.length;
}

/** Takes positions from 0 that are not negative. */
export function sliceCharacters(text: string, start: number, end: number): string {
  return SURROGATE.test(text) ? [...text].slice(start, end).join('') : text.slice(start, end);
}
