import { estimateRows } from '../plan/estimates/index.ts';
import type { Attribute, FrameBound, WindowCall, WindowFrame } from '../plan/expression.ts';
import { expressionKey } from '../plan/expression-key.ts';
import type { Window } from '../plan/logical-plan.ts';
import { outputOf } from '../plan/plan-tree.ts';
import { isOrderable } from '../types/data-type.ts';
import { hashableKey } from './hashable-key.ts';
import type { WindowBound, WindowFunctionSpec } from './physical-plan.ts';
import { ALL_ROWS, columnOrders } from './plan-order.ts';
import { addStage, type Flow, flowFrom, type Planning, StoredColumns } from './planning.ts';

type WindowItem = Window['calls'][number];

/** One sort for each distinct way to partition and order the rows. */
export function planWindow(window: Window, planning: Planning): Flow {
  let flow = planning.flowOf(window.input);
  let columns = outputOf(window.input);
  for (const items of groupBySort(window.calls)) {
    flow = planSortedWindow(flow, estimateRows(window), columns, items, planning);
    columns = [...columns, ...items.map((item) => item.attribute)];
  }
  return flow;
}

function groupBySort(items: readonly WindowItem[]): Iterable<WindowItem[]> {
  const groups = new Map<string, WindowItem[]>();
  for (const item of items) {
    const { partitionBy, orderBy } = item.expression;
    const order = orderBy.map((key) => [expressionKey(key.expression), key.descending, key.nullsFirst]);
    const name = JSON.stringify([partitionBy.map(expressionKey), order]);
    groups.set(name, [...(groups.get(name) ?? []), item]);
  }
  return groups.values();
}

function planSortedWindow(
  pipelines: Flow,
  inputRows: number,
  columns: readonly Attribute[],
  items: readonly WindowItem[],
  planning: Planning,
): Flow {
  const stored = new StoredColumns(planning, columns);
  const shared = items[0].expression;
  const partitionKeys = shared.partitionBy.map((key) => ({
    expression: isOrderable(key.type) ? key : hashableKey(key, planning.env),
    descending: false,
    nullsFirst: true,
  }));
  const partitionBy = columnOrders(partitionKeys, stored);
  const orderBy = columnOrders(shared.orderBy, stored);
  const functions = items.map((item) => functionSpec(item.expression, stored));
  const rows = { pipelines, columns: stored.expressions };
  const stage = addStage(planning, { kind: 'sort', inputRows, rows, order: [...partitionBy, ...orderBy], ...ALL_ROWS });
  const attributes = [...stored.attributes, ...items.map((item) => item.attribute)];
  return flowFrom({ kind: 'sorted', stage, window: { partitionBy, orderBy, functions } }, attributes, planning);
}

function functionSpec({ function: call, frame }: WindowCall, stored: StoredColumns): WindowFunctionSpec {
  const { filter, orderBy = [] } = call.kind === 'aggregate' ? call : {};
  const args = [...call.args, ...orderBy.map((key) => key.expression)];
  return {
    call,
    argOrdinals: args.map((arg) => stored.ordinalOf(arg)),
    filterOrdinal: filter && stored.ordinalOf(filter),
    start: windowBound(frame.start, frame, stored),
    end: windowBound(frame.end, frame, stored),
  };
}

function windowBound(bound: FrameBound, frame: WindowFrame, stored: StoredColumns): WindowBound {
  if (bound.kind === 'value') return { kind: 'value', ordinal: stored.ordinalOf(bound.edge) };
  if (bound.kind === 'rows') return bound;
  if (bound.kind === 'unbounded') return { kind: 'unbounded' };
  return frame.unit === 'rows' ? { kind: 'rows', offset: 0 } : { kind: 'currentPeers' };
}
