import kernelCode from './look-ahead.wat';

const PROBES = 4;
const MAX_OFFSET = 255;
const MAX_WINDOW = 32_768;
/** Copying less than this into the kernel costs more than searching it in place. */
const MIN_WINDOW = 512;
/** A window is this many times as long as all the strings that were asked about in the one before. */
const WINDOW_GROWTH = 4;

interface Kernel {
  readonly text: Uint8Array;
  findLikely(at: number, end: number, offsets: number, bytes: number): number;
  /** Whose window is in its memory. */
  user: LookAhead | null;
}

let sharedKernel: Kernel | undefined;

function createKernel(): Kernel {
  const { exports } = new WebAssembly.Instance(new WebAssembly.Module(kernelCode));
  const text = new Uint8Array((exports.memory as WebAssembly.Memory).buffer);
  return { text, findLikely: exports.findLikely as Kernel['findLikely'], user: null };
}

/**
 * Rules out the strings of a column that cannot contain a needle. Their bytes lie end to end, so one search with SIMD
 * clears all up to the next likely place. The window that it searches shrinks where strings are not asked in order.
 */
export class LookAhead {
  private readonly offsets: number;
  private readonly bytes: number;
  private text: Uint8Array = new Uint8Array(0);
  private windowStart = 0;
  private windowEnd = 0;
  /** The needle starts nowhere from the one to just before the other. */
  private clearFrom = 0;
  private nextLikely = 0;
  private askedBytes = 0;
  private lastEnd = 0;

  /** A negative byte matches any. At least one of the first 256 must not be. */
  constructor(needle: readonly number[]) {
    const known = [...needle.slice(0, MAX_OFFSET + 1).keys()].filter((offset) => needle[offset] >= 0);
    const probes = Array.from(
      { length: PROBES },
      (_, probe) => known[Math.round(((known.length - 1) * probe) / (PROBES - 1))],
    );
    this.offsets = probes.reduce((packed, offset, probe) => packed | (offset << (probe * 8)), 0);
    this.bytes = probes.reduce((packed, offset, probe) => packed | (needle[offset] << (probe * 8)), 0);
  }

  /** Forgets what it has seen, since buffers are reused. */
  over(text: Uint8Array): LookAhead {
    this.text = text;
    this.windowEnd = 0;
    this.nextLikely = 0;
    return this;
  }

  mayContain(start: number, end: number): boolean {
    if (start >= this.clearFrom && end <= this.nextLikely) {
      this.askedBytes += end - start;
      this.lastEnd = end;
      return false;
    }
    return this.search(start, end);
  }

  private search(start: number, end: number): boolean {
    sharedKernel ??= createKernel();
    const kernel = sharedKernel;
    if (start < this.lastEnd || start > this.lastEnd + MAX_WINDOW) this.askedBytes = 0;
    this.lastEnd = end;
    this.askedBytes += end - start;
    const isInWindow = start >= this.windowStart && end <= this.windowEnd && kernel.user === this;
    if (!isInWindow && !this.loadWindow(kernel, start, end)) return true;
    const { windowStart, windowEnd } = this;
    const found = kernel.findLikely(start - windowStart, windowEnd - windowStart, this.offsets, this.bytes);
    this.clearFrom = start;
    this.nextLikely = Math.min(windowStart + found, windowEnd);
    return this.nextLikely < end;
  }

  private loadWindow(kernel: Kernel, start: number, end: number): boolean {
    // Where two searches take turns, each would copy its window again for every string.
    if (kernel.user !== this && start < this.windowEnd) this.askedBytes = 0;
    const size = Math.min(this.askedBytes * WINDOW_GROWTH, MAX_WINDOW);
    if (size < MIN_WINDOW || size < end - start) return false;
    [this.windowStart, this.windowEnd] = [start, Math.min(start + size, this.text.length)];
    kernel.text.set(this.text.subarray(start, this.windowEnd));
    kernel.user = this;
    this.askedBytes = 0;
    return true;
  }
}
