import { Ban, CircleCheck, CircleX, Clock, LoaderCircle } from 'lucide-preact';
import type { VNode } from 'preact';
import type { QueryRecord } from '../../src/session/activity/query-record.ts';
import { request } from '../requests.ts';

const ICONS = { queued: Clock, running: LoaderCircle, finished: CircleCheck, failed: CircleX, cancelled: Ban };

export function isUnderWay({ state }: QueryRecord): boolean {
  return state === 'running' || state === 'queued';
}

export function StateBadge({ state }: Pick<QueryRecord, 'state'>): VNode {
  const Icon = ICONS[state];
  return (
    <span class={`state ${state}`} title={state}>
      <Icon class={state === 'running' ? 'spinning' : undefined} />
      <span class="wide-only">{state}</span>
    </span>
  );
}

/** The page shows what came of it, since the query may end by itself first. */
export function CancelButton({ id }: Pick<QueryRecord, 'id'>): VNode {
  const cancel = (): unknown => request(`queries/${encodeURIComponent(id)}/cancel`, {}).catch(() => undefined);
  return (
    <button type="button" class="button" onClick={cancel}>
      Cancel
    </button>
  );
}
