export type TokenKind =
  | 'word'
  | 'quotedName'
  /** `IDENTIFIER('a.b')`, folded into one token whose text is the string's value. */
  | 'nameLiteral'
  | 'string'
  | 'number'
  /** `?` or `$1` */
  | 'marker'
  /** An operator, punctuation, or any character that has no meaning in SQL. */
  | 'symbol'
  | 'end';

export interface Token {
  readonly kind: TokenKind;
  /** As written, but without quotes and with escapes resolved. */
  readonly text: string;
  /** What the grammar matches: a word in upper case, or a symbol. Empty for other kinds. */
  readonly key: string;
  readonly start: number;
  readonly end: number;
}

export function isName({ kind }: Token): boolean {
  return kind === 'word' || kind === 'quotedName' || kind === 'nameLiteral';
}

export function isInteger(token: Token): boolean {
  return token.kind === 'number' && /^\d+$/.test(token.text);
}

export function endsStatement(token: Token): boolean {
  return token.kind === 'end' || token.key === ';';
}
