import type { Needle } from './search.ts';
import type { ByteSource } from './source.ts';

/** Narrows a string to a part of itself, and leaves that part's range in its fields. */
export interface PartFinder {
  readonly start: number;
  readonly end: number;
  find(source: ByteSource, start: number, end: number): void;
}

/** The part with a number, from 1 or back from -1, among those that a delimiter separates. Empty if there is none. */
export class DelimitedPart implements PartFinder {
  start = 0;
  end = 0;
  private readonly delimiter: Needle;
  private readonly place: number;

  constructor(delimiter: Needle, place: number) {
    this.delimiter = delimiter;
    this.place = place;
  }

  find(source: ByteSource, start: number, end: number): void {
    const { delimiter, place } = this;
    // Parts are cut from the left even when they are counted from the right, as delimiters may overlap.
    const skipped = place > 0 ? place - 1 : this.countParts(source, start, end) + place;
    let from = skipped < 0 ? end : start;
    for (let count = 0; count < skipped && from < end; count++) {
      const found = delimiter.firstIn(source, from, end);
      from = found < 0 ? end : found + delimiter.length;
    }
    const next = delimiter.firstIn(source, from, end);
    this.start = from;
    this.end = next < 0 ? end : next;
  }

  private countParts(source: ByteSource, start: number, end: number): number {
    const { delimiter } = this;
    let count = 1;
    let found = delimiter.firstIn(source, start, end);
    for (; found >= 0; count++) found = delimiter.firstIn(source, found + delimiter.length, end);
    return count;
  }
}

/** All before the nth delimiter or, for a negative n, after the nth from the end. Occurrences may overlap. */
export class OuterPart implements PartFinder {
  start = 0;
  end = 0;
  private readonly delimiter: Needle;
  private readonly count: number;

  constructor(delimiter: Needle, count: number) {
    this.delimiter = delimiter;
    this.count = count;
  }

  find(source: ByteSource, start: number, end: number): void {
    this.start = this.count > 0 ? start : this.afterOccurrence(source, start, end);
    this.end = this.count > 0 ? this.beforeOccurrence(source, start, end) : end;
  }

  private beforeOccurrence(source: ByteSource, start: number, end: number): number {
    let found = start - 1;
    for (let seen = 0; seen < this.count; seen++) {
      found = this.delimiter.firstIn(source, found + 1, end);
      if (found < 0) return end;
    }
    return found;
  }

  private afterOccurrence(source: ByteSource, start: number, end: number): number {
    let after = end + 1;
    for (let seen = 0; seen > this.count; seen--) {
      const found = this.delimiter.lastIn(source, start, after - 1);
      if (found < 0) return start;
      after = found + this.delimiter.length;
    }
    return after;
  }
}
