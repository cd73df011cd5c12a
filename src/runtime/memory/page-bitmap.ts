import { REGION_PAGES } from './shared-memory.ts';

export const NO_PAGE = -1;

const ALL_TAKEN = -1;

/**
 * Which pages are taken. Any thread takes and frees them without a lock. The lowest free pages go first, so pages that
 * were never needed are never touched.
 */
export class PageBitmap {
  private readonly words: Int32Array;
  private readonly pageCount: number;

  constructor(words: Int32Array, pageCount: number) {
    this.words = words;
    this.pageCount = pageCount;
  }

  /** Gives the first of `count` neighbouring pages within one region, or NO_PAGE. */
  take(count: number): number {
    for (let start = 0; start < this.pageCount; start += REGION_PAGES) {
      const end = Math.min(start + REGION_PAGES, this.pageCount);
      for (let first = this.find(count, start, end); first !== NO_PAGE; first = this.find(count, first, end)) {
        if (this.claim(first, first + count)) return first;
      }
    }
    return NO_PAGE;
  }

  free(first: number, count: number): void {
    const end = first + count;
    for (let page = first; page < end; page = nextWord(page)) Atomics.and(this.words, page >> 5, ~maskOf(page, end));
  }

  private find(count: number, start: number, end: number): number {
    const { words } = this;
    let first = start;
    for (let page = start; first + count <= end; ) {
      const rest = words[page >> 5] >> (page & 31);
      const isTaken = (rest & 1) !== 0;
      page = rest === 0 || rest === ALL_TAKEN ? nextWord(page) : page + trailingZeros(isTaken ? ~rest : rest);
      if (isTaken) first = page;
      else if (page - first >= count) return first;
    }
    return NO_PAGE;
  }

  /** Fails, with nothing taken, where another thread got one of the pages first. */
  private claim(first: number, end: number): boolean {
    for (let page = first; page < end; page = nextWord(page)) {
      const mask = maskOf(page, end);
      const before = Atomics.or(this.words, page >> 5, mask);
      if ((before & mask) === 0) continue;
      Atomics.and(this.words, page >> 5, ~(mask & ~before));
      this.free(first, page - first);
      return false;
    }
    return true;
  }
}

function nextWord(page: number): number {
  return (page | 31) + 1;
}

/** The bits of the pages from `page` to `end`, as far as they are in the word of `page`. */
function maskOf(page: number, end: number): number {
  const count = Math.min(end, nextWord(page)) - page;
  return (ALL_TAKEN >>> (32 - count)) << (page & 31);
}

function trailingZeros(word: number): number {
  return 31 - Math.clz32(word & -word);
}
