import { type DataType, type IntegralKind, isFloating, isIntegral } from '../../../types/data-type.ts';
import type { Environment } from '../../../types/environment.ts';
import { parseDouble } from '../../../types/number-text.ts';
import { encodeUtf8 } from '../../../types/utf8.ts';
import type { FormatOptions } from '../../options/format-options.ts';
import { scalarParser, type TextParser } from '../../options/scalar-text.ts';
import { integerFromBytes } from '../../options/text-bytes.ts';

const BOOLEANS = new Map(Object.entries({ true: true, false: false, 1: true, 0: false }));

/** Reads the text of an element or attribute as a type that is not nested. */
export function xmlScalarParser(type: DataType, options: FormatOptions, env: Environment): TextParser {
  if (isIntegral(type)) {
    return (text) => {
      const bytes = encodeUtf8(text);
      return integerFromBytes(bytes, 0, bytes.length, type.kind as IntegralKind);
    };
  }
  if (isFloating(type)) {
    return (text) => {
      const value = /\d|NaN|Infinity/.test(text) ? parseDouble(text.replaceAll(',', '')) : undefined;
      return type.kind === 'float' && value !== undefined ? Math.fround(value) : value;
    };
  }
  switch (type.kind) {
    case 'string':
      return (text) => text;
    case 'binary':
      return encodeUtf8;
    case 'boolean':
      return (text) => BOOLEANS.get(text.toLowerCase());
    case 'void':
      return () => null;
    default:
      return scalarParser(type, options, env);
  }
}
