import { SquareTerminal } from 'lucide-preact';
import type { VNode } from 'preact';
import type { QueryDetail } from '../../src/http/console/contract.ts';
import { durationText, groupedDigits } from '../../src/types/quantity-text.ts';
import { SqlText } from '../editor/sql-text.tsx';
import { FailureBox } from '../parts/failure-box.tsx';
import { StageProgress } from '../parts/meter.tsx';
import { momentText } from '../parts/moments.ts';
import { Figures, Page } from '../parts/page.tsx';
import { Drafts } from '../workbench/drafts.ts';
import { Plans, useQueryDetail } from './plans.tsx';
import { CancelButton, isUnderWay, StateBadge } from './state-badge.tsx';

export function QueryPage({ id, user }: { id: string; user: string }): VNode {
  const { answer, failure } = useQueryDetail(id);
  const title = (
    <>
      <a href="#/queries">Queries</a> / {id}
    </>
  );
  const tools = answer && (
    <>
      {isUnderWay(answer.query) && <StageProgress progress={answer.query.progress} />}
      <StateBadge state={answer.query.state} />
      {isUnderWay(answer.query) && <CancelButton id={id} />}
      <button type="button" class="button" onClick={() => edit(answer.query.sql, user)}>
        <SquareTerminal /> Open in the editor
      </button>
    </>
  );
  return (
    <Page title={title} tools={tools} failure={failure}>
      {answer && <Details detail={answer} />}
    </Page>
  );
}

function Details({ detail }: { detail: QueryDetail }): VNode {
  const { sql, state, error, elapsedMs, rowCount, startedAt, user, application, sessionId } = detail.query;
  const figures = [
    ['Time', durationText(elapsedMs)],
    ['Rows', groupedDigits(rowCount)],
    ['Started', momentText(startedAt)],
    ['User', user],
    ['Client', application || 'unnamed'],
    ['Session', String(sessionId)],
  ] as const;
  return (
    <>
      <Figures figures={figures} />
      <pre class="card statement">
        <SqlText sql={sql} />
      </pre>
      {error && state === 'failed' && (
        <FailureBox failure={{ errorClass: error.errorClass, sqlState: '', message: error.sentence }} />
      )}
      <div class="card">
        <Plans detail={detail} />
      </div>
    </>
  );
}

function edit(sql: string, user: string): void {
  Drafts.of(user).open(sql);
  location.hash = '#/';
}
