import { SUPPORT } from './support.ts';

/** Characters of source whose compiled functions are kept. */
const CACHE_BUDGET = 8_000_000;

const SUPPORT_NAMES = Object.keys(SUPPORT).join(', ');

let copies = 0;

/**
 * Two copies of one generated function. Once a function has handled a `bigint`, V8 boxes its numbers for good. So a
 * copy that met one becomes the wide copy, for the rest of that task, and the next task starts on a fresh narrow one.
 */
export class CompiledFunction<F> {
  /** How many rows the narrow copy has been given, for callers that treat a new function differently. */
  rowsSeen = 0;
  private readonly source: string;
  private narrowCopy: F | undefined;
  private wideCopy: F | undefined;

  constructor(source: string) {
    this.source = source;
  }

  narrow(): F {
    this.narrowCopy ??= this.instantiate();
    return this.narrowCopy;
  }

  /** Reports that `used` met a wide value, and gives the copy to go on with. */
  widen(used: F): F {
    if (used === this.narrowCopy) [this.narrowCopy, this.rowsSeen] = [undefined, 0];
    this.wideCopy ??= used;
    return this.wideCopy;
  }

  private instantiate(): F {
    // The number keeps V8 from sharing type feedback between copies of equal text.
    const text = `'use strict'; const { ${SUPPORT_NAMES} } = support; ${this.source} return run; // ${++copies}`;
    return new Function('support', text)(SUPPORT);
  }
}

/** In order of last use. Queries of one shape have one source, and so share what V8 has optimised. */
const cache = new Map<string, CompiledFunction<unknown>>();
let cachedCharacters = 0;

export function compile<F>(source: string): CompiledFunction<F> {
  const compiled = cache.get(source) ?? new CompiledFunction(source);
  if (!cache.delete(source)) cachedCharacters += source.length;
  cache.set(source, compiled);
  for (const oldest of cache.keys()) {
    if (cachedCharacters <= CACHE_BUDGET) break;
    cache.delete(oldest);
    cachedCharacters -= oldest.length;
  }
  return compiled as CompiledFunction<F>;
}
