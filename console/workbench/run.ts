import { type Signal, signal } from '@preact/signals';
import type { Cell, Column, RunFrame } from '../../src/http/console/contract.ts';
import type { Failure } from '../../src/http/failure.ts';
import type { Progress } from '../../src/runtime/profiling/progress.ts';
import { failureFrom, requestLines } from '../requests.ts';

export interface ResultSet {
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly Cell[])[];
}

/** What is known so far of one press of Run. */
export interface Run {
  readonly sql: string;
  readonly isRunning: boolean;
  readonly elapsedMs: number;
  readonly queryId?: string;
  readonly progress?: Progress;
  readonly result?: ResultSet;
  readonly isCutShort?: boolean;
  /** Of each statement that has succeeded. */
  readonly completions: readonly Extract<RunFrame, { kind: 'complete' }>[];
  readonly notices: readonly string[];
  readonly failure?: Failure;
}

const MAX_ROWS = 100_000;
const NEW_SESSION = 'This tab has a new session. Its earlier settings and temporary views are gone.';

/** A tab has one session, so it runs one thing at a time. */
export const isBusy = signal(false);
let lastSessionId: number | undefined;

/** Keeps `current` up to date, and gives the run as it ended. */
export async function runSql(sql: string, current: Signal<Run | undefined>): Promise<Run> {
  const startedAt = performance.now();
  let run: Run = { sql, isRunning: true, elapsedMs: 0, completions: [], notices: [] };
  function update(change: Partial<Run>): void {
    run = { ...run, ...change, elapsedMs: performance.now() - startedAt };
    current.value = run;
  }
  isBusy.value = true;
  update({});
  try {
    for await (const frame of requestLines<RunFrame>('run', { sql })) update(changeBy(frame, run));
  } catch (thrown) {
    update({ failure: failureFrom(thrown) });
  }
  update({ isRunning: false });
  isBusy.value = false;
  return run;
}

function changeBy(frame: RunFrame, { result, notices, completions }: Run): Partial<Run> {
  switch (frame.kind) {
    case 'started': {
      const isNew = lastSessionId !== undefined && lastSessionId !== frame.sessionId;
      lastSessionId = frame.sessionId;
      return { queryId: frame.queryId, notices: isNew ? [NEW_SESSION] : [] };
    }
    case 'progress':
      return { progress: frame.progress };
    case 'columns':
      return { result: { columns: frame.columns, rows: [] } };
    case 'rows': {
      const rows = result?.rows.concat(frame.rows) ?? [];
      return { result: result && { ...result, rows: rows.slice(0, MAX_ROWS) }, isCutShort: rows.length > MAX_ROWS };
    }
    case 'notice':
      return { notices: [...notices, frame.message] };
    case 'complete':
      return { completions: [...completions, frame] };
    case 'cutShort':
      return { isCutShort: true };
    case 'failed':
      return { failure: frame.error };
  }
}
