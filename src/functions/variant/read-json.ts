import { SqlError } from '../../errors/sql-error.ts';
import { BIGINT, BOOLEAN, DOUBLE, STRING } from '../../types/data-type.ts';
import { booleanSetting, type Environment } from '../../types/environment.ts';
import { parseInteger } from '../../types/number-text.ts';
import { encodeUtf8 } from '../../types/utf8.ts';
import type { Variant } from '../../types/value.ts';
import { JsonReader, type JsonToken } from '../json/text/json-reader.ts';
import { JsonSyntaxError, STANDARD_SYNTAX } from '../json/text/json-scanner.ts';
import { decimalTypeOfText } from '../options/inferred-numbers.ts';
import { integerFromBytes } from '../options/text-bytes.ts';
import { VariantBuilder } from './encoding/variant-builder.ts';

export const REPEATED_KEY = 'an object has a key twice';

/** Reads the rest of the value that began with a token. Gives `undefined` where it repeats a key and may not. */
export function variantConverter(reader: JsonReader, env: Environment): (token: JsonToken) => Variant | undefined {
  const allowsRepeatedKeys = booleanSetting(env, 'spark.sql.variant.allowDuplicateKeys', false);
  return (token) => {
    const builder = new VariantBuilder();
    addJson(builder, reader, token);
    return builder.repeatedKey === undefined || allowsRepeatedKeys ? builder.finish() : undefined;
  };
}

/** Reads standard JSON. `onFault` is told what is wrong with text that is not. */
export function variantParser<Otherwise>(
  env: Environment,
  onFault: (fault: string) => Otherwise,
): (text: string) => Variant | Otherwise {
  const reader = new JsonReader(STANDARD_SYNTAX);
  const convert = variantConverter(reader, env);
  return (text) => {
    try {
      return convert(reader.reset(encodeUtf8(text)).next()) ?? onFault(REPEATED_KEY);
    } catch (thrown) {
      if (thrown instanceof JsonSyntaxError) return onFault(thrown.message);
      throw thrown;
    }
  };
}

export function refuseJson(fault: string): never {
  throw new SqlError(
    'MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION',
    `The text is not JSON for a VARIANT: ${fault}.`,
    {
      hint: '`try_parse_json` gives NULL for such text.',
    },
  );
}

function addJson(builder: VariantBuilder, reader: JsonReader, token: JsonToken): void {
  if (token === 'object') builder.addObject(reader.fields(), (member) => addJson(builder, reader, member));
  else if (token === 'array') builder.addArray(reader.elements(), (member) => addJson(builder, reader, member));
  else if (token === 'string') builder.addScalar(STRING, reader.text());
  else if (token === 'integer' || token === 'float') addNumber(builder, reader);
  else if (token === 'null') builder.addNull();
  else builder.addScalar(BOOLEAN, token === 'true');
}

/** A number stays exact unless it has an exponent or too many digits. */
function addNumber(builder: VariantBuilder, reader: JsonReader): void {
  const integer = integerFromBytes(reader.bytes, reader.tokenStart, reader.tokenEnd, 'bigint');
  if (integer !== undefined) {
    builder.addScalar(BIGINT, integer);
    return;
  }
  const text = reader.text();
  const decimal = /^[\d.-]+$/.test(text) ? decimalTypeOfText(text) : undefined;
  if (decimal === undefined) builder.addScalar(DOUBLE, reader.double());
  else builder.addScalar(decimal, parseInteger(text.replace('.', '')));
}
