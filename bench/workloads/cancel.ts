import { setTimeout as sleep } from 'node:timers/promises';
import { type CancellableClient, connectCancellable } from '../../conformance/support/cancellable-client.ts';
import { RUNAWAY_UDFS, RUNAWAYS } from '../../conformance/support/runaways.ts';
import { startFiresteel } from '../engines/firesteel.ts';
import { processorMs } from '../engines/processes.ts';
import type { Figure, Workload } from '../workload.ts';

const HEAD_START_MS = 500;
const ALLOWED_MS = 1000;
const SAMPLE_MS = 50;

export const cancel: Workload = {
  name: 'cancel',
  async measure(trial) {
    const { port, pid } = await startFiresteel(trial, { flags: ['--udf', RUNAWAY_UDFS] });
    const connection = await connectCancellable(port);
    trial.own({ stop: async () => connection.client.close() });
    const figures: Figure[] = [];
    for (const [name, sql] of Object.entries(RUNAWAYS)) {
      const ours = await timeCancel(connection, sql, pid);
      figures.push({
        title: `Cancelling ${name}`,
        unit: 'ms',
        ours,
        rival: 'the limit',
        theirs: ALLOWED_MS,
        target: 1,
      });
    }
    return figures;
  },
};

/** Until the client has its error and the server has gone quiet, since the error alone does not show that work ended. */
async function timeCancel(connection: CancellableClient, sql: string, pid: number): Promise<number> {
  const outcome = connection.client.query(sql).then(() => 'It finished.', String);
  await sleep(HEAD_START_MS);
  const started = performance.now();
  await connection.cancel();
  if (!(await outcome).includes('QUERY_CANCELED')) throw new Error(`A runaway was not cancelled: ${await outcome}`);
  for (;;) {
    const [sampledAt, before] = [performance.now(), processorMs(pid)];
    await sleep(SAMPLE_MS);
    if (processorMs(pid) - before <= SAMPLE_MS / 5 || sampledAt - started > 30 * ALLOWED_MS) return sampledAt - started;
  }
}
