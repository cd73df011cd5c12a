import { atPosition, SqlError } from '../../../errors/sql-error.ts';
import type { SyntaxSettings } from '../syntax-settings.ts';
import { unescapePostgresString, unescapeSparkString } from './string-escapes.ts';
import { endsStatement, type Token, type TokenKind } from './token.ts';
import { substitutesInStrings, substituteVariables } from './variables.ts';

const BLANKS = /\s+/y;
const LINE_END = /(?<!\\)\n|\r/g;
const COMMENT_BRACKET = /\/\*(?!\+)|\*\//g;
/** Digits that run into a letter start an identifier, such as `1st`. */
const NUMBER = /(?:\d+[LSY]|(?:\d+(?:\.\d*)?|\.\d+)(?:E[+-]?\d+)?(?:BD|[DF])?)(?!\w)/iy;
const WORD = /[\w\p{L}]+/uy;
const MARKER = /\?|\$\d+/y;
const DOLLAR_QUOTE = /\$(?:[\p{L}_][\p{L}\w]*)?\$/uy;
const SYMBOL = /<=>|>>>|\/\*\+|<<|>>|<>|[<>!=]=|![<>]|[-=|]>|\|\||::|./suy;

/** Reads tokens up to one semicolon at a time, so that a SET can change how the statements after it are read. */
export class Lexer {
  /** The submitted text, with the variables substituted in what has been read so far. */
  source: string;
  offset: number;
  private inHint = false;

  constructor(source: string, offset = 0) {
    this.source = source;
    this.offset = offset;
  }

  /** The last token is a semicolon or the end. */
  readToSemicolon(settings: SyntaxSettings): Token[] {
    const start = this.offset;
    const tokens = this.scanToSemicolon(settings);
    const text = this.source.slice(start, this.offset);
    if (!settings.variables || !text.includes('${')) return tokens;
    // JavaScript has a `${name}` of its own, so a body in dollar quotes is always left alone.
    const includesStrings = substitutesInStrings(settings.variables);
    const strings = tokens.filter(
      (token) => token.kind === 'string' && (!includesStrings || this.source[token.start] === '$'),
    );
    let next = 0;
    const substituted = substituteVariables(text, settings.variables, (offset) => {
      while (next < strings.length && strings[next].end <= start + offset) next++;
      return next < strings.length && strings[next].start <= start + offset;
    });
    this.source = this.source.slice(0, start) + substituted + this.source.slice(this.offset);
    this.offset = start;
    return this.scanToSemicolon(settings);
  }

  private scanToSemicolon(settings: SyntaxSettings): Token[] {
    const tokens: Token[] = [];
    for (;;) {
      this.skipBlanksAndComments();
      const token = (tokens.at(-1)?.key === 'AS' && this.scanDollarQuoted()) || this.scan(settings);
      tokens.push(token);
      this.offset = token.end;
      if (endsStatement(token)) return tokens;
    }
  }

  private scan(settings: SyntaxSettings): Token {
    if (this.offset >= this.source.length) return this.token('end', '', this.offset);
    return (
      this.scanQuoted(settings) ??
      this.scanPattern('number', NUMBER) ??
      this.scanPattern('word', WORD) ??
      this.scanPattern('marker', MARKER) ??
      this.scanSymbol()
    );
  }

  private scanPattern(kind: TokenKind, pattern: RegExp): Token | undefined {
    const end = this.endOfMatch(pattern);
    return end > this.offset ? this.token(kind, this.source.slice(this.offset, end), end) : undefined;
  }

  private scanSymbol(): Token {
    const closesHint = this.inHint && this.source.startsWith('*/', this.offset);
    const end = closesHint ? this.offset + 2 : this.endOfMatch(SYMBOL);
    const text = this.source.slice(this.offset, end);
    if (closesHint || text === '/*+') this.inHint = !closesHint;
    return this.token('symbol', text, end);
  }

  /** A quote that is never closed is left to become a symbol, since the value of a SET may hold one. */
  private scanQuoted(settings: SyntaxSettings): Token | undefined {
    const first = this.source[this.offset];
    if (first === '`' || (first === '"' && settings.doubleQuotedIdentifiers)) {
      return this.scanDelimited('quotedName', this.offset, { doubling: true }, (body) =>
        body.replaceAll(first + first, first),
      );
    }
    if (first === "'" || first === '"') {
      const rules = { doubling: !settings.doubledQuoteSplitsString, backslash: settings.backslashEscapes };
      return this.scanDelimited('string', this.offset, rules, (body) =>
        settings.rawStrings || !rules.backslash
          ? body.replaceAll(first + first, first)
          : unescapeSparkString(body, first),
      );
    }
    const second = this.source[this.offset + 1];
    if ((first === 'r' || first === 'R') && (second === "'" || second === '"')) {
      return this.scanDelimited('string', this.offset + 1, {}, (body) => body);
    }
    if ((first === 'e' || first === 'E') && second === "'") {
      return this.scanDelimited('string', this.offset + 1, { doubling: true, backslash: true }, unescapePostgresString);
    }
    return undefined;
  }

  /** The body of a function, as Postgres quotes it. Spark has no such strings, so they count only after AS. */
  private scanDollarQuoted(): Token | undefined {
    const inside = this.endOfMatch(DOLLAR_QUOTE);
    if (inside === this.offset) return undefined;
    const quote = this.source.slice(this.offset, inside);
    const closing = this.source.indexOf(quote, inside);
    if (closing < 0) {
      throw new SqlError('PARSE_SYNTAX_ERROR', `Syntax error: this ${quote} is never closed.`, {
        position: this.offset,
      });
    }
    return this.token('string', this.source.slice(inside, closing), closing + quote.length);
  }

  private scanDelimited(
    kind: TokenKind,
    opening: number,
    escapes: { doubling?: boolean; backslash?: boolean },
    decode: (body: string) => string,
  ): Token | undefined {
    const { source } = this;
    const quote = source[opening];
    for (let at = opening + 1; at < source.length; at++) {
      if (source[at] === '\\' && escapes.backslash) at++;
      else if (source[at] === quote && source[at + 1] === quote && escapes.doubling) at++;
      else if (source[at] === quote) {
        const text = atPosition(opening, () => decode(source.slice(opening + 1, at)));
        return this.token(kind, text, at + 1);
      }
    }
    return undefined;
  }

  private skipBlanksAndComments(): void {
    const { source } = this;
    for (;;) {
      this.offset = this.endOfMatch(BLANKS);
      if (source.startsWith('--', this.offset)) {
        LINE_END.lastIndex = this.offset;
        this.offset = LINE_END.exec(source)?.index ?? source.length;
      } else if (source.startsWith('/*', this.offset) && source[this.offset + 2] !== '+') {
        this.skipBracketedComment();
      } else return;
    }
  }

  private skipBracketedComment(): void {
    COMMENT_BRACKET.lastIndex = this.offset;
    let depth = 0;
    do {
      const bracket = COMMENT_BRACKET.exec(this.source);
      if (!bracket) {
        throw new SqlError('UNCLOSED_BRACKETED_COMMENT', 'This comment has no closing */.', { position: this.offset });
      }
      depth += bracket[0] === '/*' ? 1 : -1;
    } while (depth > 0);
    this.offset = COMMENT_BRACKET.lastIndex;
  }

  private endOfMatch(pattern: RegExp): number {
    pattern.lastIndex = this.offset;
    return pattern.test(this.source) ? pattern.lastIndex : this.offset;
  }

  private token(kind: TokenKind, text: string, end: number): Token {
    const key = kind === 'word' || kind === 'symbol' ? text.toUpperCase() : '';
    return { kind, text, key, start: this.offset, end };
  }
}
