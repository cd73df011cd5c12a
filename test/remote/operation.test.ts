import { status } from '@grpc/grpc-js';
import { expect, test } from 'vitest';
import type { PlanMessage } from '../../src/remote/messages.ts';
import { Operation } from '../../src/remote/operation.ts';
import { commandPlan, queryPlan } from '../../src/remote/plans.ts';
import { type MockCluster, mockCluster } from './mock-cluster.ts';

const QUERY = queryPlan({ text: 'SELECT * FROM t' });
const WRITE = commandPlan({ text: 'INSERT INTO t VALUES (1)' });
const BROKEN = { code: status.UNAVAILABLE, details: 'Connection dropped' };
const UNKNOWN = { code: status.INTERNAL, details: '[INVALID_HANDLE.OPERATION_NOT_FOUND] Gone. SQLSTATE: HY000' };
const COMPLETE = { responseId: 'end', resultComplete: {} };

function row(at: number): object {
  return { responseId: `${at}`, arrowBatch: { rowCount: 1, startOffset: at, data: Buffer.alloc(1) } };
}

async function responseIds({ channel }: MockCluster, plan: PlanMessage): Promise<string[]> {
  const ids: string[] = [];
  const responses = new Operation(channel, {}, plan).responses(new AbortController().signal);
  for await (const { responseId } of responses) ids.push(responseId);
  return ids;
}

test.for([BROKEN, undefined])('streams that end early (%j) lose and double nothing', async (end) => {
  const all = [...[0, 1, 2, 3, 4].map(row), COMPLETE];
  const cluster = await mockCluster((_, { lastResponseId = '-1' }) => {
    return { responses: all.slice(Number(lastResponseId) + 1).slice(0, 2), end };
  });
  expect(await responseIds(cluster, QUERY)).toEqual(['0', '1', '2', '3', '4', 'end']);
  expect(cluster.calls.filter((method) => method === 'ExecutePlan')).toHaveLength(1);
});

test('a gap in the rows is an error', async () => {
  const cluster = await mockCluster(() => ({ responses: [row(0), row(2), COMPLETE] }));
  await expect(responseIds(cluster, QUERY)).rejects.toThrow('CLUSTER_ERROR');
});

test('a query that never arrived is sent again, and a write is not', async () => {
  function losingFirstRequest(): Promise<MockCluster> {
    const scripts = [{ end: BROKEN }, { end: UNKNOWN }, { responses: [COMPLETE] }];
    return mockCluster(() => scripts.shift() ?? {});
  }
  expect(await responseIds(await losingFirstRequest(), QUERY)).toEqual(['end']);
  const cluster = await losingFirstRequest();
  await expect(responseIds(cluster, WRITE)).rejects.toThrow('failed during a write');
  expect(cluster.calls.filter((method) => method === 'ExecutePlan')).toHaveLength(1);
});

test('an error keeps a class and a state that are unknown here, and hides the token', async () => {
  const end = { code: status.INTERNAL, details: '[NEW_FAULT.KIND] Not with hunter2. SQLSTATE: 42K99' };
  await expect(responseIds(await mockCluster(() => ({ end })), QUERY)).rejects.toMatchObject({
    message: '[NEW_FAULT.KIND] Not with *********(redacted).',
    sqlState: '42K99',
  });
});

test('a cancel interrupts the job', async () => {
  const { channel, calls } = await mockCluster(() => ({ responses: [row(0)], end: 'never' }));
  const aborter = new AbortController();
  const responses = new Operation(channel, {}, QUERY).responses(aborter.signal);
  await responses.next();
  const waiting = responses.next();
  aborter.abort();
  await expect(waiting).rejects.toThrow('QUERY_CANCELED');
  await expect.poll(() => calls, { timeout: 30_000 }).toEqual(['ExecutePlan', 'Interrupt', 'ReleaseExecute']);
});
