import { STRING } from '../../../types/data-type.ts';
import { MICROS_PER_MILLI } from '../../../types/datetime/units.ts';
import { type Exact, floorDivideExact, zigzag } from '../../../types/exact.ts';
import { comparator } from '../../../types/ordering.ts';
import type { Value } from '../../../types/value.ts';
import { BOUNDS_FIELDS, BoundsField, StatisticsField } from '../metadata/constants.ts';
import { encodeMessage, type MessageFields } from '../metadata/protobuf.ts';
import type { TypeNode } from '../metadata/type-tree.ts';

const MAX_TEXT_BOUND = 256;

/** What is known of a column's values, in a stripe or in the whole file. */
export interface Summary {
  readonly node: TypeNode;
  readonly valueCount: number;
  readonly hasNull: boolean;
  /** The least and the greatest, or nothing. */
  readonly extremes: readonly Value[];
}

export function summarize(node: TypeNode, present: readonly Value[], hasNull: boolean): Summary {
  return { node, valueCount: present.length, hasNull, extremes: extremesOf(present, node) };
}

export function combine(left: Summary, right: Summary): Summary {
  const { node } = left;
  const extremes = extremesOf([...left.extremes, ...right.extremes], node);
  return { node, valueCount: left.valueCount + right.valueCount, hasNull: left.hasNull || right.hasNull, extremes };
}

export function encodeStatistics({ node, valueCount, hasNull, extremes }: Summary): Uint8Array {
  const field = BOUNDS_FIELDS[node.kind];
  const bounds = field === undefined || extremes.length === 0 ? undefined : boundsFields(field, extremes);
  return encodeMessage({
    [StatisticsField.valueCount]: valueCount,
    [StatisticsField.hasNull]: Number(hasNull),
    ...(field !== undefined && bounds !== undefined && { [field]: encodeMessage(bounds) }),
  });
}

function extremesOf(values: readonly Value[], { kind, type }: TypeNode): Value[] {
  if (values.length === 0 || BOUNDS_FIELDS[kind] === undefined) return [];
  const compare = comparator(kind === 'string' ? STRING : type);
  let [min] = values;
  let max = min;
  for (const value of values) {
    if (compare(value, min) < 0) min = value;
    else if (compare(value, max) > 0) max = value;
  }
  return [min, max];
}

function boundsFields(field: number, [min, max]: readonly Value[]): MessageFields | undefined {
  switch (field) {
    case StatisticsField.doubles:
      if (Number.isNaN(max)) return undefined;
      return { [BoundsField.min]: { double: min as number }, [BoundsField.max]: { double: max as number } };
    case StatisticsField.strings:
      if ([min, max].some((text) => (text as string).length > MAX_TEXT_BOUND)) return undefined;
      return { [BoundsField.min]: min as string, [BoundsField.max]: max as string };
    case StatisticsField.timestamps:
      return {
        [BoundsField.minUtc]: zigzag(floorDivideExact(min as Exact, MICROS_PER_MILLI)),
        [BoundsField.maxUtc]: zigzag(floorDivideExact(max as Exact, MICROS_PER_MILLI)),
      };
    default:
      return { [BoundsField.min]: zigzag(min as Exact), [BoundsField.max]: zigzag(max as Exact) };
  }
}
