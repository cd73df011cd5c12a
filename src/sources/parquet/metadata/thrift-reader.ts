import { decodeUtf8 } from '../../../types/utf8.ts';
import type { ByteCursor } from '../../codecs/byte-cursor.ts';
import { DamagedData, expectData } from '../../read-errors.ts';
import { Wire } from './constants.ts';

const MAX_DEPTH = 32;
const LONG_LIST = 15;

type ThriftValue = boolean | number | Uint8Array | ThriftStruct | ThriftValue[] | undefined;

/** A decoded struct, by field id. A field of the wrong type counts as absent. */
export class ThriftStruct {
  readonly fields: ThriftValue[] = [];

  number(id: number): number | undefined {
    const value = this.fields[id];
    return typeof value === 'number' ? value : undefined;
  }

  /** A required number that cannot be negative: a size, a count, an offset or an enum. */
  natural(id: number): number {
    const value = this.number(id);
    expectData(value !== undefined && value >= 0, 'its metadata lacks a number, or has a negative one');
    return value;
  }

  boolean(id: number): boolean | undefined {
    const value = this.fields[id];
    return typeof value === 'boolean' ? value : undefined;
  }

  bytes(id: number): Uint8Array | undefined {
    const value = this.fields[id];
    return value instanceof Uint8Array ? value : undefined;
  }

  text(id: number): string {
    return decodeUtf8(this.bytes(id) ?? new Uint8Array(0));
  }

  struct(id: number): ThriftStruct | undefined {
    const value = this.fields[id];
    return value instanceof ThriftStruct ? value : undefined;
  }

  list(id: number): ThriftValue[] {
    const value = this.fields[id];
    return Array.isArray(value) ? value : [];
  }

  structs(id: number): ThriftStruct[] {
    return this.list(id).filter((element) => element instanceof ThriftStruct);
  }

  /** The id of the member that a union holds. */
  member(): number {
    return this.fields.length - 1;
  }
}

/** Reads one struct in Thrift's compact protocol. */
export function readStruct(cursor: ByteCursor, depth = 0): ThriftStruct {
  const struct = new ThriftStruct();
  let id = 0;
  for (let header = cursor.byte(); header !== Wire.stop; header = cursor.byte()) {
    const wire = header & 0x0f;
    id = header >> 4 === 0 ? cursor.zigzag() : id + (header >> 4);
    const value = wire === Wire.true || wire === Wire.false ? wire === Wire.true : readValue(cursor, wire, depth + 1);
    if (id >= 0) struct.fields[id] = value;
  }
  return struct;
}

function readValue(cursor: ByteCursor, wire: number, depth: number): ThriftValue {
  expectData(depth < MAX_DEPTH, 'its metadata is nested too deeply');
  switch (wire) {
    case Wire.true:
    case Wire.false:
      return cursor.byte() === Wire.true;
    case Wire.byte:
      return cursor.byte();
    case Wire.i16:
    case Wire.i32:
    case Wire.i64:
      return cursor.zigzag();
    case Wire.double:
      cursor.skip(8);
      return undefined;
    case Wire.binary:
      return cursor.bytes.subarray(cursor.skip(cursor.varint()), cursor.position);
    case Wire.list:
    case Wire.set:
      return readList(cursor, depth);
    case Wire.struct:
      return readStruct(cursor, depth);
    default:
      throw new DamagedData('its metadata is not valid Thrift');
  }
}

function readList(cursor: ByteCursor, depth: number): ThriftValue[] {
  const header = cursor.byte();
  const length = header >> 4 === LONG_LIST ? cursor.varint() : header >> 4;
  // Every element takes a byte at least, so a false length ends with the data.
  const elements: ThriftValue[] = [];
  while (elements.length < length) elements.push(readValue(cursor, header & 0x0f, depth + 1));
  return elements;
}
