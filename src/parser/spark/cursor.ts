import type { ErrorClass } from '../../errors/error-classes.ts';
import { SqlError } from '../../errors/sql-error.ts';
import type { Sourced } from '../ast/index.ts';
import type { SyntaxSettings } from './syntax-settings.ts';
import type { Lexer } from './tokens/lexer.ts';
import { foldNameLiterals } from './tokens/name-literals.ts';
import type { Token } from './tokens/token.ts';

const LONGEST_QUOTED_TOKEN = 40;
/** Looking ahead from a parenthesis takes time in proportion to the depth of those inside it. */
const MAX_DEPTH = 2000;

/** A place among the tokens of one statement. It never goes back: the grammar decides by looking ahead. */
export class Cursor {
  readonly settings: SyntaxSettings;
  /** The parameter markers read so far. */
  readonly markers = { count: 0, names: new Set<string>() };
  /** Where some words and quotes mean something else. */
  readonly context = { inScript: false, inSelectItem: false };
  private readonly lexer: Lexer;
  private readonly tokens: Token[] = [];
  private readonly closingParentheses = new Map<number, number>();
  private index = 0;

  constructor(lexer: Lexer, settings: SyntaxSettings) {
    this.lexer = lexer;
    this.settings = settings;
    this.readToSemicolon();
  }

  get position(): number {
    return this.peek().start;
  }

  /** Looking ahead stops at the next semicolon. */
  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.index + ahead, this.tokens.length - 1)];
  }

  next(): Token {
    const token = this.peek();
    if (token.kind !== 'end') this.index++;
    if (this.index === this.tokens.length) this.readToSemicolon();
    return token;
  }

  /** Whether these keywords or symbols come next, in this order. */
  at(...keys: string[]): boolean {
    for (let ahead = 0; ahead < keys.length; ahead++) {
      if (this.peek(ahead).key !== keys[ahead]) return false;
    }
    return true;
  }

  atAny(...keys: string[]): boolean {
    return keys.includes(this.peek().key);
  }

  accept(...keys: string[]): boolean {
    if (!this.at(...keys)) return false;
    for (let remaining = keys.length; remaining > 0; remaining--) this.next();
    return true;
  }

  acceptAny(...keys: string[]): boolean {
    if (!this.atAny(...keys)) return false;
    this.next();
    return true;
  }

  expect(...keys: string[]): void {
    for (const key of keys) {
      if (!this.accept(key)) throw this.unexpected(key);
    }
  }

  expectAny(...keys: string[]): void {
    if (!this.acceptAny(...keys)) throw this.unexpected(keys.join(' or '));
  }

  /** Takes the next token if it is a key of `choices`, and gives that entry. */
  acceptChoice<const T>(choices: Readonly<Record<string, T>>): T | undefined {
    const choice = choices[this.peek().key];
    if (choice !== undefined) this.next();
    return choice;
  }

  expectChoice<const T>(choices: Readonly<Record<string, T>>): T {
    const choice = this.acceptChoice(choices);
    if (choice === undefined) throw this.unexpected(Object.keys(choices).join(' or '));
    return choice;
  }

  /** Takes one `>`, even from the front of `>>`, which closes two nested types. */
  expectClosingAngle(): void {
    const token = this.peek();
    if (token.key.length > 1 && token.key.startsWith('>')) {
      const rest = token.key.slice(1);
      this.tokens[this.index] = { ...token, text: rest, key: rest, start: token.start + 1 };
    } else this.expect('>');
  }

  /** One or more items, separated by commas. */
  list<T>(parseItem: (cursor: Cursor) => T): T[] {
    const items = [parseItem(this)];
    while (this.accept(',')) items.push(parseItem(this));
    return items;
  }

  parenthesized<T>(parse: (cursor: Cursor) => T): T {
    this.expect('(');
    const result = parse(this);
    this.expect(')');
    return result;
  }

  parenthesizedList<T>(parseItem: (cursor: Cursor) => T): T[] {
    return this.parenthesized(() => this.list(parseItem));
  }

  parenthesizedListOrEmpty<T>(parseItem: (cursor: Cursor) => T): T[] {
    return this.accept('(', ')') ? [] : this.parenthesizedList(parseItem);
  }

  /** How far ahead the token after the matching `)` is, given how far ahead a `(` is. */
  pastParentheses(ahead = 0): number {
    return (this.closingParentheses.get(this.index + ahead) ?? this.tokens.length) + 1 - this.index;
  }

  sourced<T>(parse: (cursor: Cursor) => T): Sourced<T> {
    const start = this.position;
    const tree = parse(this);
    return { tree, text: this.textSince(start) };
  }

  /** The text from `start` to the end of the last token taken. */
  textSince(start: number): string {
    return this.lexer.source.slice(start, this.tokens[this.index - 1]?.end ?? start);
  }

  /** A token as it was written, with any quotes. */
  textOf(token: Token): string {
    return this.lexer.source.slice(token.start, token.end);
  }

  error(errorClass: ErrorClass, sentence: string, position = this.position): SqlError {
    return new SqlError(errorClass, sentence, { position });
  }

  /** For SQL that fits the grammar and breaks a rule for which Spark has no error class. */
  invalid(sentence: string, position = this.position): SqlError {
    return this.error('INVALID_STATEMENT', sentence, position);
  }

  unexpected(expected: string): SqlError {
    const token = this.peek();
    if (token.kind === 'symbol' && '\'"`'.includes(token.text)) {
      return this.error('PARSE_SYNTAX_ERROR', `Syntax error: this ${token.text} is never closed.`);
    }
    const place =
      token.kind === 'end' ? 'the end of the input' : `'${this.textOf(token).slice(0, LONGEST_QUOTED_TOKEN)}'`;
    return this.error('PARSE_SYNTAX_ERROR', `Syntax error at ${place}: expected ${expected}.`);
  }

  private readToSemicolon(): void {
    const tokens = this.lexer.readToSemicolon(this.settings);
    const open: number[] = [];
    for (const token of this.settings.identifierLiterals ? foldNameLiterals(tokens) : tokens) {
      if (token.key === '(') open.push(this.tokens.length);
      if (open.length > MAX_DEPTH) {
        throw this.error('FAILED_TO_PARSE_TOO_COMPLEX', `Parentheses nest at most ${MAX_DEPTH} deep.`, token.start);
      }
      const opening = token.key === ')' ? open.pop() : undefined;
      if (opening !== undefined) this.closingParentheses.set(opening, this.tokens.length);
      this.tokens.push(token);
    }
  }
}
