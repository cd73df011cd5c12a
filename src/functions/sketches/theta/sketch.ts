// A theta sketch keeps the 63-bit hashes below a threshold, theta, which falls so that their number stays bounded.

export interface ThetaSketch {
  theta: bigint;
  hashes: Set<bigint>;
}

/** The threshold of a sketch that has dropped nothing. */
export const MAX_THETA = 2n ** 63n - 1n;

export function emptyTheta(): ThetaSketch {
  return { theta: MAX_THETA, hashes: new Set() };
}

/** Whether it is known to stand for no items. A sketch that only keeps no hashes may have dropped some. */
export function isEmptyTheta({ theta, hashes }: ThetaSketch): boolean {
  return theta === MAX_THETA && hashes.size === 0;
}

export function sortedHashes({ hashes }: ThetaSketch): BigUint64Array {
  return BigUint64Array.from(hashes).sort();
}

/** Changes the sketch, which may grow to twice `size` before it is trimmed. */
export function addHash(sketch: ThetaSketch, hash: bigint, size: number): ThetaSketch {
  if (hash !== 0n && hash < sketch.theta) sketch.hashes.add(hash);
  return sketch.hashes.size > 2 * size ? Object.assign(sketch, trimmed(sketch, size)) : sketch;
}

export function trimmed(sketch: ThetaSketch, size: number): ThetaSketch {
  if (sketch.hashes.size <= size) return sketch;
  const sorted = sortedHashes(sketch);
  return { theta: sorted[size], hashes: new Set(sorted.subarray(0, size)) };
}

/** May change `target`. */
export function unite(target: ThetaSketch, source: ThetaSketch, size: number): ThetaSketch {
  const union = source.theta < target.theta ? select(target, source, () => true) : target;
  for (const hash of source.hashes) addHash(union, hash, size);
  return union;
}

export function intersect(left: ThetaSketch, right: ThetaSketch): ThetaSketch {
  if (isEmptyTheta(left) || isEmptyTheta(right)) return emptyTheta();
  return select(left, right, (hash) => right.hashes.has(hash));
}

export function subtract(left: ThetaSketch, right: ThetaSketch): ThetaSketch {
  return isEmptyTheta(left) ? left : select(left, right, (hash) => !right.hashes.has(hash));
}

export function estimateTheta({ theta, hashes }: ThetaSketch): number {
  return hashes.size * (Number(MAX_THETA) / Number(theta));
}

/** The hashes of `sketch` that pass the test, among those that `other` would have kept too. */
function select(sketch: ThetaSketch, other: ThetaSketch, test: (hash: bigint) => boolean): ThetaSketch {
  const { theta } = sketch.theta < other.theta ? sketch : other;
  return { theta, hashes: new Set([...sketch.hashes].filter((hash) => hash < theta && test(hash))) };
}
