import { ByteWriter } from '../../../types/byte-writer.ts';
import { encodeUtf8 } from '../../../types/utf8.ts';
import { Wire } from '../metadata/constants.ts';

const LONG_LIST = 15;
const MAX_ID_STEP = 15;

/** A value that can write itself in Thrift's compact protocol. */
export interface Thrift {
  readonly wire: number;
  write(output: ByteWriter): void;
}

export type ThriftFields = Readonly<Record<number, Thrift | undefined>>;

export function serialize(value: Thrift): Uint8Array {
  const output = new ByteWriter();
  value.write(output);
  return output.view();
}

/** Only as a field, where its type code holds the value. */
export function bool(value: boolean): Thrift {
  return { wire: value ? Wire.true : Wire.false, write: () => {} };
}

export function i8(value: number): Thrift {
  return { wire: Wire.byte, write: (output) => output.byte(value) };
}

export function i32(value: number): Thrift {
  return { wire: Wire.i32, write: (output) => output.varint(value < 0 ? -2 * value - 1 : 2 * value) };
}

export function i64(value: number): Thrift {
  return { ...i32(value), wire: Wire.i64 };
}

export function binary(value: Uint8Array | string): Thrift {
  const bytes = typeof value === 'string' ? encodeUtf8(value) : value;
  const write = (output: ByteWriter): void => {
    output.varint(bytes.length);
    output.bytes(bytes);
  };
  return { wire: Wire.binary, write };
}

/** An empty list is one of structs. */
export function list(elements: readonly Thrift[]): Thrift {
  const write = (output: ByteWriter): void => {
    output.byte((Math.min(elements.length, LONG_LIST) << 4) | (elements.at(0)?.wire ?? Wire.struct));
    if (elements.length >= LONG_LIST) output.varint(elements.length);
    for (const element of elements) element.write(output);
  };
  return { wire: Wire.list, write };
}

export function struct(fields: ThriftFields = {}): Thrift {
  const write = (output: ByteWriter): void => {
    let previousId = 0;
    for (const [key, value] of Object.entries(fields)) {
      if (value === undefined) continue;
      const id = Number(key);
      const isNear = id - previousId <= MAX_ID_STEP;
      output.byte(isNear ? ((id - previousId) << 4) | value.wire : value.wire);
      if (!isNear) i32(id).write(output);
      value.write(output);
      previousId = id;
    }
    output.byte(Wire.stop);
  };
  return { wire: Wire.struct, write };
}

/** A union whose member is a struct. */
export function union(member: number, fields?: ThriftFields): Thrift {
  return struct({ [member]: struct(fields) });
}
