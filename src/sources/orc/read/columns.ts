import { heapAllocator } from '../../../columns/allocator.ts';
import { type Column, layoutOf } from '../../../columns/column.ts';
import { createColumnBuilder } from '../../../columns/column-builder.ts';
import { columnReader } from '../../../columns/column-reader.ts';
import { childTypes, type DataType, isTimestamp, type StructType } from '../../../types/data-type.ts';
import type { Value } from '../../../types/value.ts';
import { constantColumn } from '../../constant-column.ts';
import { expectData } from '../../read-errors.ts';
import { scalarConversion } from '../../spark-files/conversion.ts';
import { StreamKind } from '../metadata/constants.ts';
import { findColumn, type TypeNode } from '../metadata/type-tree.ts';
import { BitRuns, ByteRuns } from './byte-runs.ts';
import { allPresent, type ColumnDecoder, MAX_VALUES, narrowRows, type Rows, readOffsets } from './rows.ts';
import {
  booleanDecoder,
  byteDecoder,
  bytesDecoder,
  decimalDecoder,
  floatingDecoder,
  int32Decoder,
  int64Decoder,
} from './scalars.ts';
import type { StripeStreams } from './stripe-streams.ts';
import { timestampDecoder } from './timestamps.ts';

/** Makes the decoders of one stripe's columns, for the types that the table declares. */
export class ColumnDecoders {
  private readonly stripe: StripeStreams;
  private readonly caseSensitive: boolean;

  constructor(stripe: StripeStreams, caseSensitive: boolean) {
    this.stripe = stripe;
    this.caseSensitive = caseSensitive;
  }

  /** The decoder is given the rows in which the column's parent is present. A column that the file lacks is NULL. */
  column(node: TypeNode | undefined, type: DataType): ColumnDecoder {
    if (node === undefined) {
      const nulls = constantColumn(null, type);
      return ({ length }) => nulls(length);
    }
    const decode = this.values(node, type);
    if (!this.stripe.has(node, StreamKind.present)) return decode;
    const flags = new BitRuns(this.stripe.input(node, StreamKind.present));
    return (rows) => decode(narrowRows(rows, () => flags.next() === 1));
  }

  private values(node: TypeNode, type: DataType): ColumnDecoder {
    const { kind } = node.type;
    if (kind === 'struct' && type.kind === kind) return this.struct(node, type);
    if ((kind === 'array' || kind === 'map') && type.kind === kind) return this.list(node, type);
    if (kind === 'timestamp' && isTimestamp(type)) {
      return timestampDecoder(node, this.stripe, type.kind === 'timestamp_ntz');
    }
    const convert = scalarConversion(node.type, type, node.name);
    const stored = kind === 'timestamp' ? timestampDecoder(node, this.stripe, false) : this.scalar(node);
    const decode = node.kind === 'char' ? converting(stored, node.type, node.type, withoutPadding) : stored;
    return convert ? converting(decode, node.type, type, convert) : decode;
  }

  private scalar(node: TypeNode): ColumnDecoder {
    if (node.kind === 'byte') return byteDecoder(node, this.stripe);
    if (node.kind === 'decimal') return decimalDecoder(node, this.stripe);
    switch (layoutOf(node.type)) {
      case 'boolean':
        return booleanDecoder(node, this.stripe);
      case 'int32':
        return int32Decoder(node, this.stripe);
      case 'exact':
        return int64Decoder(node, this.stripe);
      case 'float64':
        return floatingDecoder(node, this.stripe);
      default:
        return bytesDecoder(node, this.stripe);
    }
  }

  private struct(node: TypeNode, { fields }: StructType): ColumnDecoder {
    const members = fields.map(({ name }) => findColumn(node.children, name, this.caseSensitive));
    const decoders = fields.map(({ type }, index) => this.column(members[index], type));
    const tags = node.kind === 'union' ? new ByteRuns(this.stripe.input(node, StreamKind.data)) : undefined;
    return (rows) => {
      const chosen = tags && Array.from({ length: rows.presentCount }, () => node.children.at(tags.next()));
      const children = decoders.map((decode, index) => decode(chosen ? rowsOf(members[index], chosen, rows) : rows));
      return { layout: 'struct', length: rows.length, nulls: rows.nulls, children };
    };
  }

  private list(node: TypeNode, type: DataType): ColumnDecoder {
    const lengths = this.stripe.integers(node, StreamKind.length, 'unsigned');
    const decoders = childTypes(type).map((childType, index) => this.column(node.children[index], childType));
    return (rows) => {
      const offsets = readOffsets(lengths, rows);
      const length = offsets[rows.length];
      expectData(length <= MAX_VALUES, 'a batch of its lists has too many elements');
      const children = decoders.map((decode) => decode(allPresent(length)));
      const child: Column = type.kind === 'map' ? { layout: 'struct', length, nulls: null, children } : children[0];
      return { layout: 'list', length: rows.length, nulls: rows.nulls, offsets, child };
    };
  }
}

/** The rows of a union that hold this member. */
function rowsOf(member: TypeNode | undefined, chosen: readonly (TypeNode | undefined)[], rows: Rows): Rows {
  let next = 0;
  return narrowRows(rows, () => chosen[next++] === member);
}

function converting(
  decode: ColumnDecoder,
  from: DataType,
  to: DataType,
  convert: (value: Value) => Value,
): ColumnDecoder {
  return (rows) => {
    const read = columnReader(decode(rows), from);
    const builder = createColumnBuilder(to, heapAllocator);
    builder.reserve(rows.length);
    for (let row = 0; row < rows.length; row++) {
      const value = read(row);
      builder.set(row, value === null ? null : convert(value));
    }
    return builder.view(rows.length);
  };
}

function withoutPadding(value: Value): Value {
  const text = value as string;
  let end = text.length;
  while (text[end - 1] === ' ') end--;
  return text.slice(0, end);
}
