import { ByteWriter } from '../../../types/byte-writer.ts';
import { decodeUtf8, encodeUtf8 } from '../../../types/utf8.ts';
import { ByteCursor } from '../../codecs/byte-cursor.ts';
import { DamagedData, expectData } from '../../read-errors.ts';

const Wire = { varint: 0, fixed64: 1, sized: 2, fixed32: 5 } as const;

/** A Protocol Buffers message, by field number. Inner messages are parsed when they are asked for. */
export class Message {
  private readonly fields = new Map<number, (number | Uint8Array)[]>();

  constructor(bytes: Uint8Array) {
    const cursor = new ByteCursor(bytes, 0, bytes.length);
    while (cursor.position < bytes.length) {
      const tag = cursor.varint();
      const values = this.fields.get(tag >>> 3) ?? [];
      values.push(readValue(cursor, tag & 7));
      this.fields.set(tag >>> 3, values);
    }
  }

  has(field: number): boolean {
    return this.fields.has(field);
  }

  /** 0 where it is absent. */
  natural(field: number): number {
    return this.naturals(field).at(-1) ?? 0;
  }

  naturals(field: number): number[] {
    return (this.fields.get(field) ?? []).flatMap((value) => (typeof value === 'number' ? value : unpack(value)));
  }

  /** Absent too where a double cannot hold it exactly. */
  signed(field: number): number | undefined {
    const zigzag = this.natural(field);
    if (!this.has(field) || !Number.isSafeInteger(zigzag)) return undefined;
    return zigzag % 2 === 0 ? zigzag / 2 : -(zigzag + 1) / 2;
  }

  double(field: number): number | undefined {
    const bytes = this.byteStrings(field).at(-1);
    return bytes?.length === 8 ? new DataView(bytes.buffer, bytes.byteOffset).getFloat64(0, true) : undefined;
  }

  texts(field: number): string[] {
    return this.byteStrings(field).map((bytes) => decodeUtf8(bytes));
  }

  text(field: number): string | undefined {
    return this.texts(field).at(-1);
  }

  messages(field: number): Message[] {
    return this.byteStrings(field).map((bytes) => new Message(bytes));
  }

  private byteStrings(field: number): Uint8Array[] {
    const values = this.fields.get(field) ?? [];
    expectData(
      values.every((value) => typeof value !== 'number'),
      'its metadata has a number in the wrong place',
    );
    return values;
  }
}

function readValue(cursor: ByteCursor, wire: number): number | Uint8Array {
  const take = (size: number): Uint8Array => cursor.bytes.subarray(cursor.skip(size), cursor.position);
  switch (wire) {
    case Wire.varint:
      return cursor.varint();
    case Wire.fixed64:
      return take(8);
    case Wire.sized:
      return take(cursor.varint());
    case Wire.fixed32:
      return take(4);
    default:
      throw new DamagedData('its metadata is not valid');
  }
}

function unpack(bytes: Uint8Array): number[] {
  const cursor = new ByteCursor(bytes, 0, bytes.length);
  const values: number[] = [];
  while (cursor.position < bytes.length) values.push(cursor.varint());
  return values;
}

/** Bytes stand for an inner message, and an array for a repeated field. */
type FieldValue = number | bigint | string | Uint8Array | { readonly double: number };
export type MessageFields = Readonly<Record<number, FieldValue | readonly FieldValue[] | undefined>>;

export function encodeMessage(fields: MessageFields): Uint8Array {
  const output = new ByteWriter();
  for (const [field, values] of Object.entries(fields)) {
    for (const value of [values ?? []].flat()) writeField(output, Number(field) << 3, value);
  }
  return output.view();
}

function writeField(output: ByteWriter, tag: number, value: FieldValue): void {
  if (typeof value === 'number' || typeof value === 'bigint') {
    output.varint(tag | Wire.varint);
    output.varint(value);
  } else if (typeof value === 'string' || value instanceof Uint8Array) {
    const bytes = typeof value === 'string' ? encodeUtf8(value) : value;
    output.varint(tag | Wire.sized);
    output.varint(bytes.length);
    output.bytes(bytes);
  } else {
    output.varint(tag | Wire.fixed64);
    output.double(value.double);
  }
}
