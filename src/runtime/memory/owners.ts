import { ACCOUNT_COUNT } from './shared-memory.ts';

const QUERY_PREFIX = 'query memory ';
const EVICTABLE_PREFIX = 'evictable ';

/**
 * How an arena's pages count. A `stage` may hold only its share of the budget, a cache gives `evictable` pages back on
 * request, and `firm` pages are a task's working space or rows that someone asked to keep.
 */
export type Holder =
  { readonly kind: 'stage'; readonly account: number } | { readonly kind: 'evictable' } | { readonly kind: 'firm' };

export const FIRM: Holder = { kind: 'firm' };

export function queryOwner(workerId: number, id: number): string {
  return `${QUERY_PREFIX}${workerId}.${id}`;
}

/** The owner for memory that a cache releases under pressure. Queries count it as theirs to use. */
export function evictableOwner(name: string): string {
  return EVICTABLE_PREFIX + name;
}

export function holderOf(owner: string): Holder {
  if (owner.startsWith(QUERY_PREFIX)) return { kind: 'stage', account: accountOf(owner) };
  return owner.startsWith(EVICTABLE_PREFIX) ? { kind: 'evictable' } : FIRM;
}

function accountOf(owner: string): number {
  let hash = 0;
  for (let at = QUERY_PREFIX.length; at < owner.length; at++) hash = Math.imul(hash ^ owner.charCodeAt(at), 0x9e3779b1);
  return (hash >>> 16) % ACCOUNT_COUNT;
}
