import { isObjectUrl } from './locations.ts';

const REQUESTS_AT_ONCE = 16;

/** In the order of the items. After a failure no more are started, and none is still running when this ends. */
export async function mapInParallel<T, R>(
  items: readonly T[],
  map: (item: T) => Promise<R>,
  atOnce = REQUESTS_AT_ONCE,
): Promise<R[]> {
  const results: R[] = [];
  const failures: unknown[] = [];
  let next = 0;
  const takeItems = async (): Promise<void> => {
    while (next < items.length && failures.length === 0) {
      const index = next++;
      try {
        results[index] = await map(items[index]);
      } catch (thrown) {
        failures.push(thrown);
      }
    }
  };
  await Promise.all(Array.from({ length: Math.min(atOnce, items.length) }, takeItems));
  if (failures.length > 0) throw failures[0];
  return results;
}

/** Each split costs a few requests in turn, so those of an object are larger. */
export function splitBytesAt(location: string): number {
  return (isObjectUrl(location) ? 8 : 1) * 2 ** 20;
}

/** An object store is slow to answer, and answers many at once. A disk gains nothing by that. */
export function parallelismAt(location = ''): number {
  return isObjectUrl(location) ? REQUESTS_AT_ONCE : 1;
}
