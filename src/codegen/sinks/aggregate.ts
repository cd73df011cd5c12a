import { layoutOf } from '../../columns/column.ts';
import type { AggregateCall } from '../../plan/expression.ts';
import type { Grouping } from '../../planner/physical-plan.ts';
import { asValue, boxed, MARK_WIDENED } from '../column-access.ts';
import type { Emitter } from '../emitter.ts';
import { compileCondition } from '../expressions/control-flow.ts';
import { floatingComparison, rangeCode } from '../inline/comparison.ts';
import { isPlainText } from '../inline/strings/on-bytes.ts';
import {
  ALWAYS,
  anyNull,
  type Code,
  choose,
  isNarrow,
  NEVER,
  not,
  type Operand,
  type ValueOperand,
} from '../operand.ts';
import { findGroup } from './find-group.ts';
import { writeInParts } from './split.ts';
import { type StateSlot, stateLayoutOf } from './state-layout.ts';

/** Adds each row to its group in `task.sink`, a GroupTable. */
export interface AggregateSink {
  readonly kind: 'aggregate';
  readonly grouping: Grouping;
}

interface Group {
  readonly table: Code;
  readonly index: Code;
  /** The code for one of the group's numbers. */
  number(offset: number): Code;
}

export function compileAggregate(out: Emitter, { grouping }: AggregateSink): void {
  const table = out.hoist('groups', 'task.sink');
  const layout = stateLayoutOf(grouping.aggregates);
  const index = grouping.keys.length === 0 ? '0' : findGroup(out, table, grouping);
  if (layout.slots.length === 0) return;
  const numbers = out.define('numbers', `${table}.numbers`);
  const first = out.define('first', `${index} * ${layout.width}`);
  const group: Group = { table, index, number: (offset) => `${numbers}[${first} + ${offset}]` };
  writeInParts(out, grouping.aggregates, (call, ordinal) => {
    if (layout.slots[ordinal].keeper !== ordinal) return;
    out.comment(call.name);
    const passes = call.filter === undefined ? ALWAYS : compileCondition(out, call.filter);
    out.when(passes, () => addRow(out, group, call, layout.slots[ordinal], ordinal));
  });
}

function addRow(out: Emitter, group: Group, call: AggregateCall, slot: StateSlot, ordinal: number): void {
  const operands = call.args.map((arg) => out.compile(arg));
  out.when(not(slot.acceptsNulls ? NEVER : anyNull(operands)), () => {
    if (slot.form === 'object') addToObject(out, stateOf(out, group, ordinal), call, slot, operands);
    else if (slot.form === 'count') out.line(`${group.number(slot.offset)}++;`);
    else addNumber(out, group, slot, ordinal, asValue(out, operands[0]));
  });
}

function stateOf(out: Emitter, { table, index }: Group, ordinal: number): Code {
  return `${out.hoist('states', `${table}.objects[${ordinal}]`)}[${index}]`;
}

function addToObject(out: Emitter, state: Code, call: AggregateCall, slot: StateSlot, operands: Operand[]): void {
  const accumulator = out.constant(`${call.name}_`, slot.accumulator);
  const { inline, isSettled } = slot.accumulator;
  const [first] = operands;
  let isNeedless = isSettled === undefined ? NEVER : `${accumulator}.isSettled(${state})`;
  if ((inline === 'least' || inline === 'greatest') && first.form === 'bytes' && isPlainText(first.type)) {
    const order = `compareWithText(${rangeCode(first)}, ${state})`;
    isNeedless = `(${state} !== null && ${order} ${inline === 'least' ? '>=' : '<='} 0)`;
  }
  out.when(not(isNeedless), () => {
    const sortKeys = (call.orderBy ?? []).map((key) => out.compile(key.expression));
    const values = [...operands, ...sortKeys].map((operand) => `, ${boxed(out, operand)}`);
    out.line(`${state} = ${accumulator}.add(${state}${values.join('')});`);
  });
}

function addNumber(
  out: Emitter,
  group: Group,
  { form, offset }: StateSlot,
  ordinal: number,
  operand: ValueOperand,
): void {
  const [count, number] = [group.number(offset), group.number(offset + 1)];
  const { value } = operand;
  const isFloating = layoutOf(operand.type) === 'float64';
  const addWide = (): void => {
    out.line(`${group.table}.addWide(${ordinal}, ${group.index}, ${value});`);
    if (form !== 'total') out.line(MARK_WIDENED);
  };
  if (form === 'total') {
    out.line(`${count}++;`);
    if (isFloating) out.line(`${number} += ${value};`);
    else {
      const sum = out.define('sum', choose(isNarrow(operand), `${number} + ${value}`, 'Infinity'));
      out.when(`Math.abs(${sum}) <= MAX_SAFE`, () => out.line(`${number} = ${sum};`), addWide);
    }
    return;
  }
  const operator = form === 'least' ? '<' : '>';
  const isBetter = isFloating ? floatingComparison(operator, value, number) : `${value} ${operator} ${number}`;
  out.when(isNarrow(operand), () => out.lineIf(`${count}++ === 0 || ${isBetter}`, `${number} = ${value};`), addWide);
}
