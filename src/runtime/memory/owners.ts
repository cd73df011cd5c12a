import { ACCOUNT_COUNT } from './shared-memory.ts';

const QUERY_PREFIX = 'query memory ';

/**
 * How pages count. A `stage` may hold only its share of the budget, a cache gives `evictable` pages back on
 * request, and `firm` pages are a task's working space or rows that someone asked to keep.
 */
export type Holder =
  { readonly kind: 'stage'; readonly account: number } | { readonly kind: 'evictable' } | { readonly kind: 'firm' };

export const FIRM: Holder = { kind: 'firm' };
export const EVICTABLE: Holder = { kind: 'evictable' };

export function queryOwner(workerId: number, id: number): string {
  return `${QUERY_PREFIX}${workerId}.${id}`;
}

export function holderOf(owner: string): Holder {
  return owner.startsWith(QUERY_PREFIX) ? { kind: 'stage', account: accountOf(owner) } : FIRM;
}

function accountOf(owner: string): number {
  let hash = 0;
  for (let at = QUERY_PREFIX.length; at < owner.length; at++) hash = Math.imul(hash ^ owner.charCodeAt(at), 0x9e3779b1);
  return (hash >>> 16) % ACCOUNT_COUNT;
}
