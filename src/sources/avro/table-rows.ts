import type { AvroInput } from '../../functions/avro/codec/binary.ts';
import { avroDecoder } from '../../functions/avro/codec/decoder.ts';
import { sqlTypeOf } from '../../functions/avro/codec/sql-types.ts';
import type { FormatOptions } from '../../functions/options/format-options.ts';
import { childTypes, type DataType, type Field, type StructType, structType } from '../../types/data-type.ts';
import { MICROS_PER_MILLI } from '../../types/datetime/units.ts';
import { type Exact, multiplyExact } from '../../types/exact.ts';
import type { MapValue, Row, Value } from '../../types/value.ts';
import type { ReadRequest } from '../format.ts';
import { failedRead } from '../read-errors.ts';
import { type Calendar, calendarOf, rebasing } from '../spark-files/calendar.ts';
import { type Conversion, scalarConversion } from '../spark-files/conversion.ts';
import type { Header } from './header.ts';

/** The columns of a file. As in Spark, any of them may be NULL, whatever the file says. */
export function storedFields({ schema }: Header, path: string, options: FormatOptions): readonly Field[] {
  try {
    return (nullable(sqlTypeOf(schema, options)) as StructType).fields;
  } catch (thrown) {
    throw failedRead(path, thrown, 'the header');
  }
}

/** Reads a record, and gives the requested columns with the types that the table declares. */
export function rowDecoder(header: Header, path: string, request: ReadRequest): (input: AvroInput) => Row {
  const stored = structType(storedFields(header, path, request.options));
  const wanted = structType(request.ordinals.map((ordinal) => request.schema[ordinal]));
  const adapter = new Adapter(calendarOf('avro', header.properties, request), request.env.caseSensitive);
  const convert = adapter.conversion(stored, wanted, '');
  const decode = avroDecoder(header.schema);
  return (input) => convert(decode(input)) as Row;
}

function nullable(type: DataType): DataType {
  if (type.kind === 'array') return { ...type, element: nullable(type.element) };
  if (type.kind === 'map') return { ...type, value: nullable(type.value) };
  if (type.kind !== 'struct') return type;
  return structType(type.fields.map((field) => ({ name: field.name, type: nullable(field.type) })));
}

const unchanged: Conversion = (value) => value;

class Adapter {
  private readonly calendar: Calendar;
  private readonly caseSensitive: boolean;

  constructor(calendar: Calendar, caseSensitive: boolean) {
    this.calendar = calendar;
    this.caseSensitive = caseSensitive;
  }

  /** The result takes NULL too. */
  conversion(stored: DataType, declared: DataType, name: string): Conversion {
    if (stored.kind === 'void') return unchanged;
    const convert = this.presentConversion(stored, declared, name);
    return convert === unchanged ? unchanged : (value) => (value === null ? null : convert(value));
  }

  private presentConversion(stored: DataType, declared: DataType, name: string): Conversion {
    if (stored.kind === 'struct' && declared.kind === 'struct') return this.struct(stored, declared);
    if ((stored.kind !== 'array' && stored.kind !== 'map') || declared.kind !== stored.kind) {
      return this.scalar(stored, declared, name);
    }
    const parts = childTypes(stored).map((part, index) => this.conversion(part, childTypes(declared)[index], name));
    if (parts.every((part) => part === unchanged)) return unchanged;
    if (stored.kind === 'array') return (elements) => (elements as Row).map((element) => parts[0](element));
    return (entries) => (entries as MapValue).map(([key, value]) => [parts[0](key), parts[1](value)]);
  }

  /** Fields are matched by name. One that the file lacks is NULL. */
  private struct({ fields }: StructType, declared: StructType): Conversion {
    const readers = declared.fields.map(({ name, type }): ((row: Row) => Value) => {
      const exact = fields.findIndex((field) => field.name === name);
      const isLoose = exact < 0 && !this.caseSensitive;
      const index = isLoose ? fields.findIndex((field) => field.name.toLowerCase() === name.toLowerCase()) : exact;
      if (index < 0) return () => null;
      const convert = this.conversion(fields[index].type, type, name);
      return (row) => convert(row[index]);
    });
    return (row) => readers.map((read) => read(row as Row));
  }

  private scalar(stored: DataType, declared: DataType, name: string): Conversion {
    // Spark takes a long with no logical type as milliseconds.
    if (stored.kind === 'bigint' && (declared.kind === 'timestamp' || declared.kind === 'timestamp_ntz')) {
      return (millis) => multiplyExact(millis as Exact, MICROS_PER_MILLI);
    }
    const convert = scalarConversion(stored, declared, name) ?? unchanged;
    const rebase = rebasing(stored.kind, false, this.calendar);
    return rebase ? (value) => convert(rebase(value as Exact)) : convert;
  }
}
