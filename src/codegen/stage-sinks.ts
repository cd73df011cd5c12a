import type { CollectStage, JoinTableStage, Rows } from '../planner/physical-plan.ts';
import type { StoreSink } from './sinks/store.ts';

export function rowsSink({ columns }: Rows): StoreSink {
  return { kind: 'store', columns };
}

export function collectSink({ rows, offset, count }: CollectStage): StoreSink {
  return Number.isFinite(count) ? { ...rowsSink(rows), rowLimit: offset + count } : rowsSink(rows);
}

export function joinTableSink({ rows, nullSafe }: JoinTableStage): StoreSink {
  return { ...rowsSink(rows), hashedKeyCount: nullSafe.length };
}
