import {
  arrayType,
  BIGINT,
  BOOLEAN,
  type DataType,
  DOUBLE,
  type Field,
  STRING,
  structType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  VOID,
} from '../../../types/data-type.ts';
import { choiceSetting, type Environment } from '../../../types/environment.ts';
import { booleanOption, type FormatOptions } from '../../options/format-options.ts';
import { decimalTypeOfText, widerNumber } from '../../options/inferred-numbers.ts';
import { scalarParser, type TextParser } from '../../options/scalar-text.ts';
import { integerFromBytes } from '../../options/text-bytes.ts';
import type { JsonReader, JsonToken } from './json-reader.ts';

/** All that has been seen at one place of some documents. Where that is of more than one sort, its type is STRING. */
export class JsonShape {
  scalar: DataType = VOID;
  element: JsonShape | undefined;
  fields: Map<string, JsonShape> | undefined;

  field(name: string): JsonShape {
    this.fields ??= new Map();
    const shape = this.fields.get(name) ?? new JsonShape();
    this.fields.set(name, shape);
    return shape;
  }

  addScalar(type: DataType): void {
    if (type === VOID || type === this.scalar) return;
    this.scalar = this.scalar === VOID ? type : (widerNumber(this.scalar, type) ?? STRING);
  }
}

/** Infers types as Spark's JSON source and `schema_of_json` do. */
export class JsonTypeInference {
  private readonly primitivesAreStrings: boolean;
  private readonly prefersDecimal: boolean;
  private readonly dropsNullFields: boolean;
  private readonly timestampType: DataType;
  private readonly parseTimestamp: TextParser | undefined;

  constructor(options: FormatOptions, env: Environment) {
    this.primitivesAreStrings = booleanOption(options, 'primitivesAsString', false);
    this.prefersDecimal = booleanOption(options, 'prefersDecimal', false);
    this.dropsNullFields = booleanOption(options, 'dropFieldIfAllNull', false);
    const prefersNtz = choiceSetting(env, 'spark.sql.timestampType', 'TIMESTAMP_LTZ') === 'TIMESTAMP_NTZ';
    this.timestampType = prefersNtz ? TIMESTAMP_NTZ : TIMESTAMP;
    const infersTimestamps = booleanOption(options, 'inferTimestamp', false);
    this.parseTimestamp = infersTimestamps ? scalarParser(this.timestampType, options, env) : undefined;
  }

  /** Reads the rest of the value that began with `token` into `shape`. */
  observe(reader: JsonReader, token: JsonToken, shape: JsonShape): void {
    if (token === 'object') {
      shape.fields ??= new Map();
      while (reader.nextField()) {
        const field = shape.field(reader.text());
        this.observe(reader, reader.next(), field);
      }
    } else if (token === 'array') {
      shape.element ??= new JsonShape();
      while (reader.nextElement()) this.observe(reader, reader.next(), shape.element);
    } else if (shape.scalar !== STRING) shape.addScalar(this.scalarType(reader, token));
  }

  /** Fields are sorted by name. Gives nothing for what Spark drops, such as an object that never has a field. */
  typeOf({ scalar, element, fields }: JsonShape): DataType | undefined {
    const sorts = [scalar !== VOID, element, fields].filter(Boolean).length;
    if (sorts > 1) return STRING;
    if (sorts === 0) return this.dropsNullFields ? undefined : STRING;
    if (element) {
      const elementType = this.typeOf(element);
      return elementType && arrayType(elementType);
    }
    if (fields === undefined) return scalar;
    const kept = [...fields].flatMap(([name, shape]): Field[] => {
      const type = name === '' ? undefined : this.typeOf(shape);
      return type ? [{ name, type }] : [];
    });
    return kept.length > 0 ? structType(kept.sort((left, right) => (left.name < right.name ? -1 : 1))) : undefined;
  }

  private scalarType(reader: JsonReader, token: JsonToken): DataType {
    if (token === 'null') return VOID;
    if (token === 'string') return this.typeOfString(reader);
    if (this.primitivesAreStrings) return STRING;
    if (token === 'true' || token === 'false') return BOOLEAN;
    if (token === 'float' && !this.prefersDecimal) return DOUBLE;
    const isLong = integerFromBytes(reader.bytes, reader.tokenStart, reader.tokenEnd, 'bigint') !== undefined;
    return isLong ? BIGINT : (decimalTypeOfText(reader.text()) ?? DOUBLE);
  }

  private typeOfString(reader: JsonReader): DataType {
    // An empty string often stands for a missing value of any type.
    if (reader.tokenStart === reader.tokenEnd) return VOID;
    const decimal = this.prefersDecimal ? decimalTypeOfText(reader.text()) : undefined;
    return decimal ?? (this.parseTimestamp?.(reader.text()) === undefined ? STRING : this.timestampType);
  }
}
