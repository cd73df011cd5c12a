const SMALLEST_LAYER = 16;

/**
 * An immutable map whose changed copies share most of it: a large base under a thin layer of changes. A copy costs
 * about the square root of the size.
 */
export class LayeredMap<Entry> implements ReadonlyMap<string, Entry> {
  private readonly base: ReadonlyMap<string, Entry>;
  /** `undefined` hides an entry of the base. */
  private readonly layer: ReadonlyMap<string, Entry | undefined>;
  private whole: Map<string, Entry> | undefined;

  private constructor(base: ReadonlyMap<string, Entry>, layer: ReadonlyMap<string, Entry | undefined>) {
    this.base = base;
    this.layer = layer;
  }

  /** A copy of `map` with entries set or, where they are `undefined`, removed. */
  static changed<Entry>(
    map: ReadonlyMap<string, Entry>,
    changes: Iterable<readonly [string, Entry | undefined]>,
  ): ReadonlyMap<string, Entry> {
    const { base, layer }: LayeredMap<Entry> = map instanceof LayeredMap ? map : new LayeredMap(map, new Map());
    const copy = new LayeredMap<Entry>(base, new Map([...layer, ...changes]));
    return copy.layer.size > Math.max(SMALLEST_LAYER, Math.sqrt(base.size)) ? copy.merged() : copy;
  }

  get(key: string): Entry | undefined {
    return this.layer.has(key) ? this.layer.get(key) : this.base.get(key);
  }

  has(key: string): boolean {
    return this.get(key) !== undefined;
  }

  get size(): number {
    return this.merged().size;
  }

  keys(): MapIterator<string> {
    return this.merged().keys();
  }

  values(): MapIterator<Entry> {
    return this.merged().values();
  }

  entries(): MapIterator<[string, Entry]> {
    return this.merged().entries();
  }

  [Symbol.iterator](): MapIterator<[string, Entry]> {
    return this.entries();
  }

  forEach(visit: (entry: Entry, key: string, map: ReadonlyMap<string, Entry>) => void): void {
    for (const [key, entry] of this) visit(entry, key, this);
  }

  private merged(): Map<string, Entry> {
    if (this.whole !== undefined) return this.whole;
    this.whole = new Map(this.base);
    for (const [key, entry] of this.layer) {
      if (entry === undefined) this.whole.delete(key);
      else this.whole.set(key, entry);
    }
    return this.whole;
  }
}
