import type { Workload } from '../workload.ts';
import { arrays } from './arrays.ts';
import { besideHeavy } from './beside-heavy.ts';
import { cancel } from './cancel.ts';
import { deltaLog, deltaMerge } from './delta.ts';
import { eventLog } from './event-log.ts';
import { growth } from './growth.ts';
import { launch } from './launch.ts';
import { psql } from './psql.ts';
import { remote } from './remote.ts';
import { secondThread } from './second-thread.ts';
import { smallQuery } from './small-query.ts';
import { csv, jsonLines } from './text-files.ts';
import { tpcdsCached, tpcdsParquet } from './tpcds.ts';
import { tpchCached, tpchParquet, tpchScaleTen } from './tpch.ts';
import { udf } from './udf.ts';

export const WORKLOADS: readonly Workload[] = [
  tpchCached,
  tpchParquet,
  tpchScaleTen,
  tpcdsCached,
  tpcdsParquet,
  arrays,
  csv,
  jsonLines,
  eventLog,
  deltaLog,
  deltaMerge,
  smallQuery,
  launch,
  psql,
  udf,
  growth,
  secondThread,
  besideHeavy,
  cancel,
  remote,
];
