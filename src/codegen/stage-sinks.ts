import { layoutOf } from '../columns/column.ts';
import { isVolatile } from '../plan/expression-tree.ts';
import type { CollectStage, JoinTableStage, Rows, SortStage } from '../planner/physical-plan.ts';
import type { StoreSink } from './sinks/store.ts';

export function rowsSink({ columns }: Rows): StoreSink {
  return { kind: 'store', columns };
}

export function collectSink({ rows, offset, count }: CollectStage): StoreSink {
  return Number.isFinite(count) ? { ...rowsSink(rows), rowLimit: offset + count } : rowsSink(rows);
}

export function sortSink({ rows, order: [leadingKey], count }: SortStage): StoreSink {
  if (leadingKey === undefined || !Number.isFinite(count) || rows.columns.some(isVolatile)) return rowsSink(rows);
  const isNumber = ['int32', 'exact', 'float64'].includes(layoutOf(rows.columns[leadingKey.ordinal].type));
  return isNumber ? { ...rowsSink(rows), leadingKey } : rowsSink(rows);
}

export function joinTableSink({ rows, nullSafe }: JoinTableStage): StoreSink {
  return { ...rowsSink(rows), hashedKeyCount: nullSafe.length };
}
