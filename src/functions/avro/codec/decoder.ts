import { fitsInt64, fitsPrecision, multiplyExact } from '../../../types/exact.ts';
import { fromSignedBytes } from '../../../types/signed-bytes.ts';
import { decodeUtf8 } from '../../../types/utf8.ts';
import type { Value } from '../../../types/value.ts';
import { type AvroInput, MalformedAvroError } from './binary.ts';
import { inHashOrder } from './map-order.ts';
import type { AvroScalar, AvroSchema, AvroUnion } from './schema.ts';
import { isStructUnion, membersOf, microsPerUnit, scalarTypeOf } from './sql-types.ts';

export type AvroDecoder = (input: AvroInput) => Value;

/** Reads values of the type that `sqlTypeOf` gives, for a schema that it accepts. */
export function avroDecoder(schema: AvroSchema): AvroDecoder {
  switch (schema.type) {
    case 'record': {
      const decoders = schema.fields.map((field) => avroDecoder(field.schema));
      return (input) => decoders.map((decode) => decode(input));
    }
    case 'enum':
      return (input) => input.choice(schema.symbols);
    case 'array': {
      const decode = avroDecoder(schema.element);
      return (input) => input.items(decode);
    }
    case 'map': {
      const decode = avroDecoder(schema.element);
      return (input) => inHashOrder(input.items(() => [input.bytes(), decode(input)] as const));
    }
    case 'union':
      return unionDecoder(schema);
    default:
      return scalarDecoder(schema);
  }
}

function unionDecoder(union: AvroUnion): AvroDecoder {
  const members = membersOf(union);
  const decoders = union.branches.map((branch): AvroDecoder => {
    const decode = avroDecoder(branch);
    if (branch.type === 'null' || !isStructUnion(union)) return decode;
    return (input) => members.map((member) => (member === branch ? decode(input) : null));
  });
  return (input) => input.choice(decoders)(input);
}

function scalarDecoder(schema: AvroScalar): AvroDecoder {
  const type = scalarTypeOf(schema);
  if (type.kind === 'decimal') {
    return (input) => {
      const unscaled = fromSignedBytes(input.bytes(schema.size));
      return fitsPrecision(unscaled, type.precision) ? unscaled : null;
    };
  }
  switch (schema.type) {
    case 'null':
      return () => null;
    case 'boolean':
      return (input) => input.byte() === 1;
    case 'int':
      return (input) => input.int();
    case 'long':
      return longDecoder(microsPerUnit(schema));
    case 'float':
      return (input) => input.float();
    case 'double':
      return (input) => input.double();
    case 'string':
      return (input) => decodeUtf8(input.bytes());
    default:
      return (input) => new Uint8Array(input.bytes(schema.size));
  }
}

function longDecoder(factor: number): AvroDecoder {
  if (factor === 1) return (input) => input.long();
  return (input) => {
    const micros = multiplyExact(input.long(), factor);
    if (!fitsInt64(micros)) throw new MalformedAvroError('a timestamp is out of range');
    return micros;
  };
}
