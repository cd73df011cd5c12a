import { shortDoubleFromBytes } from '../../options/text-bytes.ts';
import { Byte, JsonScanner } from './json-scanner.ts';

/** A `float` is any number with a point or an exponent, or a word such as NaN. */
export type JsonToken = 'object' | 'array' | 'string' | 'integer' | 'float' | 'true' | 'false' | 'null';

const MAX_DEPTH = 1000;

/** The names of NaN and the infinities, as bare words or in strings. */
export const SPECIAL_NUMBERS: ReadonlyMap<string, number> = new Map([
  ['NaN', Number.NaN],
  ['Infinity', Number.POSITIVE_INFINITY],
  ['+Infinity', Number.POSITIVE_INFINITY],
  ['+INF', Number.POSITIVE_INFINITY],
  ['-Infinity', Number.NEGATIVE_INFINITY],
  ['-INF', Number.NEGATIVE_INFINITY],
]);

/**
 * Reads JSON a token at a time, and throws a JsonSyntaxError where it is not valid. After `next` gives an `object`,
 * read a value for each time that `nextField` is true; after an `array`, for each time that `nextElement` is.
 */
export class JsonReader extends JsonScanner {
  /** Where the last value that `next` gave starts. */
  valueStart = 0;
  private depth = 0;
  private isJustOpened = false;

  reset(bytes: Uint8Array, start = 0, end = bytes.length): this {
    this.bytes = bytes;
    this.position = start;
    this.end = end;
    this.depth = 0;
    return this;
  }

  /** Reads a whole scalar, or the opening of an object or array. */
  next(): JsonToken {
    const byte = this.peek();
    this.valueStart = this.position;
    this.isJustOpened = byte === Byte.openBrace || byte === Byte.openBracket;
    if (this.isJustOpened) {
      this.position++;
      if (++this.depth > MAX_DEPTH) this.fail('it is nested too deeply');
      return byte === Byte.openBrace ? 'object' : 'array';
    }
    if (this.startsString(byte)) {
      this.scanString();
      return 'string';
    }
    if (this.isDigitAt(byte === Byte.minus ? this.position + 1 : this.position))
      return this.scanNumber() ? 'integer' : 'float';
    return this.readWord();
  }

  /** Moves to the next field's value. Its name is then the token. */
  nextField(): boolean {
    if (!this.continues(Byte.closeBrace)) return false;
    if (this.startsString(this.peek())) this.scanString();
    else if (this.syntax.unquotedNames) this.scanWord();
    else this.fail('a name is missing');
    if (this.peek() !== Byte.colon) this.fail('a colon is missing');
    this.position++;
    return true;
  }

  nextElement(): boolean {
    return this.continues(Byte.closeBracket);
  }

  /** The key and first token of each field of the object just opened. The caller reads the rest of each value. */
  *fields(): Iterable<[key: string, token: JsonToken]> {
    while (this.nextField()) yield [this.text(), this.next()];
  }

  /** The first token of each element of the array just opened. */
  *elements(): Iterable<JsonToken> {
    while (this.nextElement()) yield this.next();
  }

  /** Passes over whatever is left of the value that began with `token`. */
  skip(token: JsonToken): void {
    if (token === 'object') while (this.nextField()) this.skip(this.next());
    else if (token === 'array') while (this.nextElement()) this.skip(this.next());
  }

  /** The value of an `integer` or `float` token. */
  double(): number {
    const short = shortDoubleFromBytes(this.bytes, this.tokenStart, this.tokenEnd);
    if (short !== undefined) return short;
    const text = this.text();
    return SPECIAL_NUMBERS.get(text) ?? Number(text);
  }

  private continues(closer: number): boolean {
    const byte = this.peek();
    const isFirst = this.isJustOpened;
    this.isJustOpened = false;
    if (byte === closer) {
      this.position++;
      this.depth--;
      return false;
    }
    if (isFirst) return true;
    if (byte !== Byte.comma) this.fail('a comma or a closing bracket is missing');
    this.position++;
    return true;
  }

  private readWord(): JsonToken {
    this.scanWord();
    const word = this.text();
    if (word === 'true') return 'true';
    if (word === 'false') return 'false';
    if (word === 'null') return 'null';
    if (!this.syntax.nonNumericNumbers || !SPECIAL_NUMBERS.has(word)) this.fail('it has an unknown word');
    return 'float';
  }
}
