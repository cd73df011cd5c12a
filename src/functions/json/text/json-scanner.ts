import { decodeUtf8 } from '../../../types/utf8.ts';
import { booleanOption, type FormatOptions } from '../../options/format-options.ts';

export class JsonSyntaxError extends Error {}

/** What is accepted beyond standard JSON. */
export interface JsonSyntax {
  readonly comments: boolean;
  readonly unquotedNames: boolean;
  readonly singleQuotes: boolean;
  readonly leadingZeros: boolean;
  readonly nonNumericNumbers: boolean;
  readonly anyEscape: boolean;
  readonly controlCharacters: boolean;
}

export const STANDARD_SYNTAX: JsonSyntax = {
  comments: false,
  unquotedNames: false,
  singleQuotes: false,
  leadingZeros: false,
  nonNumericNumbers: false,
  anyEscape: false,
  controlCharacters: false,
};

export function jsonSyntax(options: FormatOptions): JsonSyntax {
  return {
    comments: booleanOption(options, 'allowComments', false),
    unquotedNames: booleanOption(options, 'allowUnquotedFieldNames', false),
    singleQuotes: booleanOption(options, 'allowSingleQuotes', true),
    leadingZeros: booleanOption(options, 'allowNumericLeadingZeros', false),
    nonNumericNumbers: booleanOption(options, 'allowNonNumericNumbers', true),
    anyEscape: booleanOption(options, 'allowBackslashEscapingAnyCharacter', false),
    controlCharacters: booleanOption(options, 'allowUnquotedControlChars', false),
  };
}

export const END = -1;

export const Byte = {
  tab: 0x09,
  lineFeed: 0x0a,
  return: 0x0d,
  space: 0x20,
  quote: 0x22,
  apostrophe: 0x27,
  star: 0x2a,
  plus: 0x2b,
  comma: 0x2c,
  minus: 0x2d,
  point: 0x2e,
  slash: 0x2f,
  zero: 0x30,
  nine: 0x39,
  colon: 0x3a,
  upperE: 0x45,
  openBracket: 0x5b,
  backslash: 0x5c,
  closeBracket: 0x5d,
  e: 0x65,
  openBrace: 0x7b,
  closeBrace: 0x7d,
} as const;

const ESCAPES: Readonly<Record<string, string>> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' };
const WORD_BYTES = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(/[\w$@#*+\x80-\xff-]/.test(String.fromCharCode(byte))),
);

/** The lexical level of JSON in UTF-8: blanks, strings, numbers and words. */
export class JsonScanner {
  bytes: Uint8Array = new Uint8Array(0);
  position = 0;
  /** The bytes of the last string, number or word. A string's are without its quotes, and with its escapes. */
  tokenStart = 0;
  tokenEnd = 0;
  hasEscapes = false;
  protected readonly syntax: JsonSyntax;
  protected end = 0;

  constructor(syntax: JsonSyntax) {
    this.syntax = syntax;
  }

  /** The text of the last string, number or word. */
  text(): string {
    const raw = decodeUtf8(this.bytes, this.tokenStart, this.tokenEnd);
    if (!this.hasEscapes) return raw;
    const unescaped = raw.replace(/\\(u[0-9a-fA-F]{4}|.)/gs, (_, name: string) =>
      name.length > 1 ? String.fromCharCode(Number.parseInt(name.slice(1), 16)) : (ESCAPES[name] ?? name),
    );
    // Java writes half of a surrogate pair as a question mark. Here it would stand for an invalid byte.
    return unescaped.isWellFormed() ? unescaped : unescaped.replace(/\p{Surrogate}/gu, '?');
  }

  /** Whether `text()` would give this. Plain ASCII is not decoded. */
  hasText(text: string): boolean {
    const { bytes, tokenStart, tokenEnd } = this;
    for (let at = tokenStart; at < tokenEnd; at++) {
      const byte = bytes[at];
      if (byte >= 0x80 || byte === Byte.backslash) return this.text() === text;
      if (byte !== text.charCodeAt(at - tokenStart)) return false;
    }
    return tokenEnd - tokenStart === text.length;
  }

  /** Moves past blanks and comments, and returns the byte there, or END. */
  peek(): number {
    const { bytes, end } = this;
    while (this.position < end) {
      const byte = bytes[this.position];
      if (byte === Byte.space || byte === Byte.lineFeed || byte === Byte.return || byte === Byte.tab) this.position++;
      else if (byte === Byte.slash && this.syntax.comments) this.skipComment();
      else return byte;
    }
    return END;
  }

  protected startsString(byte: number): boolean {
    return byte === Byte.quote || (byte === Byte.apostrophe && this.syntax.singleQuotes);
  }

  protected scanString(): void {
    const { bytes, end } = this;
    const quote = bytes[this.position];
    let hasEscapes = false;
    let at = this.position + 1;
    for (; at < end && bytes[at] !== quote; at++) {
      if (bytes[at] === Byte.backslash) {
        hasEscapes = true;
        this.checkEscape(++at);
      } else if (bytes[at] < Byte.space && !this.syntax.controlCharacters)
        this.fail('a string has a control character');
    }
    if (at >= end) this.fail('a string is not closed');
    this.setToken(this.position + 1, at, hasEscapes);
    this.position = at + 1;
  }

  /** Returns whether the number is written as an integer. */
  protected scanNumber(): boolean {
    const start = this.position;
    const first = this.byteAt(start) === Byte.minus ? start + 1 : start;
    const integerEnd = this.skipDigits(first);
    if (this.bytes[first] === Byte.zero && integerEnd > first + 1 && !this.syntax.leadingZeros) {
      this.fail('a number has a leading zero');
    }
    let at = this.byteAt(integerEnd) === Byte.point ? this.skipDigits(integerEnd + 1) : integerEnd;
    if (this.byteAt(at) === Byte.e || this.byteAt(at) === Byte.upperE) {
      const sign = this.byteAt(at + 1);
      at = this.skipDigits(sign === Byte.plus || sign === Byte.minus ? at + 2 : at + 1);
    }
    if (at < this.end && WORD_BYTES[this.bytes[at]] === 1) this.fail('a number runs into other text');
    this.setToken(start, at, false);
    this.position = at;
    return at === integerEnd;
  }

  protected scanWord(): void {
    const start = this.position;
    while (this.position < this.end && WORD_BYTES[this.bytes[this.position]] === 1) this.position++;
    if (this.position === start) this.fail('a name or a value is missing');
    this.setToken(start, this.position, false);
  }

  protected byteAt(at: number): number {
    return at < this.end ? this.bytes[at] : END;
  }

  protected isDigitAt(at: number): boolean {
    const byte = this.byteAt(at);
    return byte >= Byte.zero && byte <= Byte.nine;
  }

  protected fail(fault: string): never {
    throw new JsonSyntaxError(fault);
  }

  private setToken(start: number, end: number, hasEscapes: boolean): void {
    this.tokenStart = start;
    this.tokenEnd = end;
    this.hasEscapes = hasEscapes;
  }

  private skipDigits(start: number): number {
    let at = start;
    while (this.isDigitAt(at)) at++;
    if (at === start) this.fail('a number lacks digits');
    return at;
  }

  private checkEscape(at: number): void {
    const name = String.fromCharCode(this.byteAt(at));
    const isKnown = this.syntax.anyEscape || '"\\/bfnrt'.includes(name) || (name === "'" && this.syntax.singleQuotes);
    const isValid =
      name === 'u' ? /^[0-9a-f]{4}$/i.test(decodeUtf8(this.bytes, at + 1, Math.min(this.end, at + 5))) : isKnown;
    if (!isValid) this.fail('a string has an unknown escape');
  }

  private skipComment(): void {
    const opener = this.byteAt(this.position + 1);
    let at = this.position + 2;
    if (opener === Byte.slash) {
      while (at < this.end && this.bytes[at] !== Byte.lineFeed && this.bytes[at] !== Byte.return) at++;
    } else {
      while (at < this.end && !(this.bytes[at] === Byte.star && this.byteAt(at + 1) === Byte.slash)) at++;
      if (opener !== Byte.star || at >= this.end) this.fail('a comment is not valid');
      at += 2;
    }
    this.position = at;
  }
}
