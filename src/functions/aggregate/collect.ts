import { arrayType, BINARY, containsType, STRING } from '../../types/data-type.ts';
import { type ValueKey, valueKey } from '../../types/ordering.ts';
import type { Value } from '../../types/value.ts';
import { dataTypeMismatch, differentTypes } from '../binding/errors.ts';
import { type Accumulator, aggregate, type Binding, type CallSite } from '../definition.ts';
import { reserveHeap } from '../limits/heap-room.ts';
import { appendChecked } from '../limits/length-limit.ts';
import { joinChecked } from '../limits/result-size.ts';
import { sizeOf } from '../limits/value-size.ts';
import { constant, optional } from '../parameters.ts';
import { inHashSetOrder } from './hash-set-order.ts';
import { checkOrderMatchesDistinct, orderLabel } from './within-group.ts';

type Delimiter = string | Uint8Array | null;

const collectList = aggregate({
  name: 'collect_list',
  aliases: ['array_agg'],
  summary: 'An array of the values that are not NULL.',
  example: ['SELECT collect_list(x) FROM VALUES (4), (NULL), (4), (7) AS t(x)', '[4,4,7]'],
  parameters: { value: 'any' },
  label: ([value]) => `collect_list(${value})`,
  bind: ({ args }) => ({ type: arrayType(args[0].type) }),
  accumulate: () => listing<Value>((values) => [...values]),
});

const collectSet = aggregate({
  name: 'collect_set',
  summary: 'An array of the distinct values that are not NULL, in no particular order.',
  example: ['SELECT collect_set(x) FROM VALUES (4), (NULL), (4), (7) AS t(x)', '[4,7]'],
  parameters: { value: 'any' },
  bind: ({ args: [{ type }] }) => {
    if (containsType(type, (part) => part.kind === 'map' || (part.kind === 'string' && !!part.collation))) {
      throw dataTypeMismatch('UNSUPPORTED_INPUT_TYPE', '`collect_set` cannot take maps or collated strings.');
    }
    return { type: arrayType(type) };
  },
  accumulate: ({ argTypes: [type] }): Accumulator<Map<ValueKey, Value>> => {
    const keyOf = valueKey(type);
    return {
      create: () => new Map(),
      add: (values, value: Value) => {
        reserveHeap(sizeOf(value));
        return values.set(keyOf(value), value);
      },
      merge: (values, later) => {
        for (const [key, value] of later) values.set(key, value);
        return values;
      },
      finish: (values) => inHashSetOrder([...values.values()], type),
    };
  },
});

const listagg = aggregate<Delimiter>({
  name: 'listagg',
  aliases: ['string_agg'],
  summary: 'Joins the strings or binary values that are not NULL, with a delimiter and in an order if given.',
  example: ["SELECT listagg(x, '-') WITHIN GROUP (ORDER BY x) FROM VALUES ('up'), ('go') AS t(x)", 'go-up'],
  parameters: { value: [STRING, BINARY], delimiter: optional(constant([STRING, BINARY, { kind: 'void' }])) },
  takes: ['withinGroup'],
  label: ([value, delimiter = 'NULL'], { name, modifiers: { withinGroup } }) => {
    if (!withinGroup?.length) return `${name}(${value}, ${delimiter})`;
    return `listagg(${value}, ${delimiter}) WITHIN GROUP (ORDER BY ${withinGroup.map(orderLabel).join(', ')})`;
  },
  bind: bindListagg,
  accumulate: ({ options: delimiter }) =>
    listing<string | Uint8Array>((values) => (values.length === 0 ? null : joined(values, delimiter))),
});

export const COLLECTING_AGGREGATES = [collectList, collectSet, listagg];

export function listing<Item>(finish: (items: readonly Item[]) => Value): Accumulator<Item[]> {
  return {
    create: () => [],
    add: (items, item: Item) => {
      appendChecked(items, item, sizeOf(item as Value));
      return items;
    },
    merge: (items, later) => items.concat(later),
    finish,
  };
}

function bindListagg(call: CallSite): Binding<Delimiter> {
  const [value, delimiter] = call.args;
  if (delimiter && delimiter.type.kind !== 'void' && delimiter.type.kind !== value.type.kind) {
    throw differentTypes(`The arguments of \`${call.name}\``, [value.type, delimiter.type]);
  }
  checkOrderMatchesDistinct(call);
  const options = delimiter ? (call.evaluate(delimiter) as Delimiter) : null;
  return { type: value.type, args: [value], options, orderBy: call.modifiers.withinGroup };
}

function joined(values: readonly (string | Uint8Array)[], delimiter: Delimiter): Value {
  if (typeof values[0] === 'string') return joinChecked(values as string[], String(delimiter ?? ''));
  const parts = values.flatMap((value, index) => (index > 0 && delimiter ? [delimiter, value] : [value]));
  return new Uint8Array(Buffer.concat(parts as Uint8Array[]));
}
