let reads = 0;

/**
 * Passes on a value that another run would find different: the time, a fresh seed, the state of the server. Whatever was
 * worked out on this thread meanwhile is then not kept for later statements.
 */
export function fleeting<T>(value: T): T {
  reads++;
  return value;
}

/** Gives a test of whether nothing fleeting has been read since this call. */
export function watchForFleeting(): () => boolean {
  const before = reads;
  return () => reads === before;
}
