const AT_ONCE = 32;

/** Runs independent file operations several at a time. Even where one fails, none is still running when this ends. */
export async function overlapped<T>(items: Iterable<T>, run: (item: T) => Promise<void>): Promise<void> {
  const all = [...items];
  for (let start = 0; start < all.length; start += AT_ONCE) {
    const outcomes = await Promise.allSettled(all.slice(start, start + AT_ONCE).map(run));
    const failure = outcomes.find((outcome) => outcome.status === 'rejected');
    if (failure !== undefined) throw failure.reason;
  }
}
