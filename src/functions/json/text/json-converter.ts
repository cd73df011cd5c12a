import { type DataType, type Field, type IntegralKind, isIntegral } from '../../../types/data-type.ts';
import { booleanSetting, type Environment } from '../../../types/environment.ts';
import { fitsInt64, multiplyExact } from '../../../types/exact.ts';
import { decodeUtf8, encodeUtf8 } from '../../../types/utf8.ts';
import type { Value } from '../../../types/value.ts';
import { appendChecked } from '../../limits/length-limit.ts';
import { booleanOption, type FormatOptions, GUESS_OPTION } from '../../options/format-options.ts';
import { parseDecimalAs, scalarParser } from '../../options/scalar-text.ts';
import { bytesEqual, integerFromBytes } from '../../options/text-bytes.ts';
import { variantConverter } from '../../variant/read-json.ts';
import { type JsonReader, type JsonToken, SPECIAL_NUMBERS } from './json-reader.ts';
import { compactJson } from './json-writer.ts';

/** Reads the rest of the value that began with `token`. Gives `undefined` where it is no value of the type. */
export type Convert = (token: JsonToken) => Value | undefined;

const BASE64 = /^[A-Za-z0-9+/]*={0,2}$/;
const MAX_REMEMBERED_PLACES = 1024;

/** How a STRING holds a value that is not a JSON string: as it was written, or in standard form. */
export type NestedText = 'verbatim' | 'compact';

/** Makes converters from one reader's JSON to SQL values. */
export class JsonConverters {
  /** Set, and never cleared, when a struct's field is left NULL because its value does not fit. */
  isPartial = false;
  private readonly reader: JsonReader;
  private readonly options: FormatOptions;
  private readonly env: Environment;
  private readonly nestedText: NestedText;
  private readonly takesEmptyAsNull: boolean;

  constructor(reader: JsonReader, options: FormatOptions, env: Environment, nestedText: NestedText) {
    this.reader = reader;
    this.options = options;
    this.env = env;
    this.nestedText = nestedText;
    const isLegacy = booleanSetting(env, 'spark.sql.legacy.json.allowEmptyString.enabled', false);
    this.takesEmptyAsNull = isLegacy || booleanOption(options, GUESS_OPTION, false);
  }

  converter(type: DataType): Convert {
    const { reader } = this;
    if (type.kind === 'variant') return variantConverter(reader, this.env);
    const convert = this.presentConverter(type);
    return (token) => {
      if (token === 'null') return null;
      const opensAt = reader.position;
      const value = convert(token);
      if (value !== undefined) return value;
      if (reader.position === opensAt) reader.skip(token);
      return token === 'string' && this.takesEmptyAsNull && reader.tokenStart === reader.tokenEnd ? null : undefined;
    };
  }

  /** A converter that reads nothing when the token is of the wrong kind. */
  private presentConverter(type: DataType): Convert {
    const { reader } = this;
    if (isIntegral(type)) return (token) => (token === 'integer' ? this.integer(type.kind as IntegralKind) : undefined);
    switch (type.kind) {
      case 'boolean':
        return (token) => (token === 'true' || token === 'false' ? token === 'true' : undefined);
      case 'double':
        return (token) => this.double(token);
      case 'float':
        return (token) => {
          const value = this.double(token);
          return value === undefined ? undefined : Math.fround(value);
        };
      case 'string':
        return (token) => (token === 'string' ? reader.text() : this.textOfValue(token));
      case 'binary':
        return (token) => (token === 'string' ? decodeBase64(reader.text()) : undefined);
      case 'array':
        return this.arrayConverter(type.element);
      case 'map':
        return this.mapConverter(type.value);
      case 'struct':
        return this.structConverter(type.fields);
      case 'void':
        return (token) => {
          reader.skip(token);
          return null;
        };
      default:
        return this.scalarConverter(type);
    }
  }

  private scalarConverter(type: DataType): Convert {
    const parse = scalarParser(type, this.options, this.env);
    return (token) => {
      if (token === 'string') return parse(this.reader.text());
      if (type.kind === 'decimal' && (token === 'integer' || token === 'float'))
        return parseDecimalAs(this.reader.text(), type);
      const seconds = type.kind === 'timestamp' && token === 'integer' ? this.integer('bigint') : undefined;
      const micros = seconds === undefined ? undefined : multiplyExact(seconds, 1_000_000);
      return micros !== undefined && fitsInt64(micros) ? micros : undefined;
    };
  }

  private arrayConverter(elementType: DataType): Convert {
    const { reader } = this;
    const convert = this.converter(elementType);
    return (token) => {
      if (token !== 'array') return undefined;
      const elements: (Value | undefined)[] = [];
      while (reader.nextElement()) appendChecked(elements, convert(reader.next()));
      return elements.every((element) => element !== undefined) ? elements : undefined;
    };
  }

  private mapConverter(valueType: DataType): Convert {
    const { reader } = this;
    const convert = this.converter(valueType);
    return (token) => {
      if (token !== 'object') return undefined;
      const entries: Value[] = [];
      let allFit = true;
      while (reader.nextField()) {
        const key = reader.text();
        const value = convert(reader.next());
        if (value === undefined) allFit = false;
        else entries.push([key, value]);
      }
      return allFit ? entries : undefined;
    };
  }

  private structConverter(fields: readonly Field[]): Convert {
    const { reader } = this;
    const converters = fields.map(({ type }) => this.converter(type));
    const findField = fieldFinder(fields, reader);
    const allNull: Value[] = fields.map(() => null);
    return (token) => {
      if (token !== 'object') return undefined;
      const values = allNull.slice();
      for (let place = 0; reader.nextField(); place++) {
        const index = findField(place);
        if (index === undefined) {
          reader.skip(reader.next());
          continue;
        }
        const value = converters[index](reader.next());
        if (value === undefined) this.isPartial = true;
        else values[index] = value;
      }
      return values;
    };
  }

  private integer(kind: IntegralKind): number | bigint | undefined {
    return integerFromBytes(this.reader.bytes, this.reader.tokenStart, this.reader.tokenEnd, kind);
  }

  private double(token: JsonToken): number | undefined {
    if (token === 'integer' || token === 'float') return this.reader.double();
    return token === 'string' ? SPECIAL_NUMBERS.get(this.reader.text()) : undefined;
  }

  private textOfValue(token: JsonToken): string {
    const { reader } = this;
    if (this.nestedText === 'compact') return compactJson(reader, token);
    const start = reader.valueStart;
    reader.skip(token);
    return decodeUtf8(reader.bytes, start, reader.position);
  }
}

/** Finds the field that the reader's current name is for. Objects tend to repeat their names, so it tries that first. */
function fieldFinder(fields: readonly Field[], reader: JsonReader): (place: number) => number | undefined {
  const indexes = new Map(fields.map(({ name }, index) => [name, index]));
  const lastSeen: { name: Uint8Array; index: number | undefined }[] = [];
  return (place) => {
    const last = lastSeen.at(place);
    if (last && !reader.hasEscapes && bytesEqual(reader.bytes, reader.tokenStart, reader.tokenEnd, last.name))
      return last.index;
    const name = reader.text();
    const index = indexes.get(name);
    if (place < MAX_REMEMBERED_PLACES) lastSeen[place] = { name: encodeUtf8(name), index };
    return index;
  };
}

function decodeBase64(text: string): Uint8Array | undefined {
  const packed = text.replace(/\s/g, '');
  return packed.length % 4 === 0 && BASE64.test(packed) ? new Uint8Array(Buffer.from(packed, 'base64')) : undefined;
}
