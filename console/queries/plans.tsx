import { EyeOff, Workflow } from 'lucide-preact';
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import type { QueryDetail } from '../../src/http/console/contract.ts';
import type { PlanReport } from '../../src/session/activity/query-record.ts';
import { durationText } from '../../src/types/quantity-text.ts';
import { EmptyState } from '../parts/empty-state.tsx';
import { FailureBox } from '../parts/failure-box.tsx';
import { TabList } from '../parts/tab-list.tsx';
import { type Asked, useAnswer } from '../parts/use-answer.ts';
import { PlanGraph } from './plan-graph.tsx';
import { isUnderWay } from './state-badge.tsx';
import { Timeline } from './timeline.tsx';

const TEXT_VIEWS = { Analyzed: 'analyzed', Optimized: 'optimized', Physical: 'physical', JavaScript: 'code' } as const;
const VIEWS = ['Graph', 'Timeline', 'Analyzed', 'Optimized', 'Physical', 'JavaScript'] as const;

type View = (typeof VIEWS)[number];

export function useQueryDetail(id: string): Asked<QueryDetail> {
  return useAnswer<QueryDetail>(`queries/${encodeURIComponent(id)}`, ({ query }) => isUnderWay(query));
}

export function PlansOfQuery({ id }: { id: string }): VNode | null {
  const { answer, failure } = useQueryDetail(id);
  if (failure) return <FailureBox failure={failure} />;
  return answer ? <Plans detail={answer} /> : null;
}

/** A text of several statements runs several plans. The last is shown first. */
export function Plans({ detail }: { detail: QueryDetail }): VNode {
  const [view, setView] = useState<View>('Graph');
  const [chosen, setChosen] = useState<number>();
  const plans = detail.plans ?? [];
  if (plans.length === 0) {
    return (
      <EmptyState Icon={Workflow} title="No plan">
        Either the statement ran none, or the server did not keep it.
      </EmptyState>
    );
  }
  const index = Math.min(chosen ?? plans.length, plans.length - 1);
  return (
    <div class="plans">
      <div class="bar">
        <TabList label="Views of the plan" choices={VIEWS} chosen={view} onChoose={setView} />
        <span class="spring" />
        {plans.length > 1 && (
          <select aria-label="Plan" value={index} onChange={(event) => setChosen(Number(event.currentTarget.value))}>
            {plans.map(({ profile }, other) => (
              <option key={other} value={other}>
                Plan {other + 1}: {durationText(profile.elapsedMs)}
              </option>
            ))}
          </select>
        )}
      </div>
      {isUnderWay(detail.query) && <p class="notice">A pipeline's rows and times appear when it ends.</p>}
      <PlanView key={index} report={plans[index]} view={view} />
    </div>
  );
}

function PlanView({ report: { profile, texts, withheld }, view }: { report: PlanReport; view: View }): VNode {
  if (view === 'Graph') return <PlanGraph profile={profile} />;
  if (view === 'Timeline') return <Timeline profile={profile} />;
  if (texts !== undefined) return <pre class="plan-text">{texts[TEXT_VIEWS[view]]}</pre>;
  return (
    <EmptyState Icon={EyeOff} title="Not kept">
      {withheld === 'secret'
        ? 'This plan may show a secret, or a parameter that is one.'
        : 'This plan is too large. EXPLAIN shows it.'}
    </EmptyState>
  );
}
