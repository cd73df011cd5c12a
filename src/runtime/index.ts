import type { MessagePort } from 'node:worker_threads';
import type { PhysicalPlan } from '../planner/physical-plan.ts';
import { type MergeJob, startMergeTask } from './aggregation/merge-runs.ts';
import { ColumnCache } from './cache/column-cache.ts';
import { Arenas } from './memory/arena.ts';
import { PagePool } from './memory/page-pool.ts';
import { type ConcatJob, startConcatTask } from './pipelines/concat-task.ts';
import { type PipelineJob, startPipelineTask } from './pipelines/pipeline-task.ts';
import { ProgressBoard } from './profiling/progress.ts';
import { QueryRecorder } from './profiling/query-recorder.ts';
import { QueryExecution } from './query-execution.ts';
import type { Query, Runtime, RuntimeOptions } from './runtime-api.ts';
import { JobRunner, type Team } from './scheduling/job-runner.ts';
import { PeerLink } from './scheduling/peer-link.ts';
import type { Job, Task, TaskContext } from './scheduling/task.ts';
import { type SortJob, startSortTask } from './sorting/sort-task.ts';

function startTask(anyJob: Job, context: TaskContext): Promise<Task> | Task {
  const job = anyJob as PipelineJob | ConcatJob | SortJob | MergeJob;
  switch (job.kind) {
    case 'pipeline':
      return startPipelineTask(job, context);
    case 'concat':
      return startConcatTask(job, context);
    case 'mergeGroups':
      return startMergeTask(job, context);
    case 'sort':
      return startSortTask(job);
  }
}

export function createRuntime({ workerId, storage, memory, spillFolders, thread }: RuntimeOptions): Runtime {
  const peers = new Map<number, PeerLink>();
  const runners = new Set<JobRunner>();
  const arenas = new Arenas(new PagePool(memory, workerId));
  const columnCache = new ColumnCache(arenas.pool, peers);
  let lastId = 0;
  const team: Team = {
    workerId,
    storage,
    arenas,
    columnCache,
    startTask,
    thread,
    peers,
    ledJobs: new Map(),
    nextId: () => ++lastId,
  };

  return {
    addPeer(id: number, port: MessagePort): void {
      const peer = new PeerLink(id, port, team, team.ledJobs);
      peers.set(id, peer);
      columnCache.introduceTo(peer);
    },

    async removePeer(id: number): Promise<void> {
      columnCache.dropMadeBy(id);
      const peer = peers.get(id);
      if (peer === undefined) return;
      peers.delete(id);
      for (const runner of runners) runner.lose(peer);
      await peer.close();
    },

    startQuery(cancelFlag: Int32Array, progress: Int32Array): Query {
      const recorder = new QueryRecorder(workerId, new ProgressBoard(progress));
      const runner = new JobRunner(team, cancelFlag, recorder);
      runners.add(runner);
      const start = (plan: PhysicalPlan): QueryExecution => {
        recorder.startPlan(plan);
        return new QueryExecution(runner, {
          folders: spillFolders,
          isForced: plan.alwaysSpills === true,
          batchRows: plan.output.pipelines[0].batchRows,
        });
      };
      return {
        stream: (plan, request) => start(plan).stream(plan, request),
        profile: () => recorder.profile(),
        close: () => void runner.close().then(() => runners.delete(runner)),
      };
    },

    columnCache,
    memoryOf: (owner) => arenas.of(owner),
    release: (owner) => arenas.release(owner),
  };
}
