export type Token =
  | { readonly kind: 'field'; readonly letter: string; readonly count: number }
  /** Characters that stand for themselves. Only unquoted ones can have a special meaning, as `[` has. */
  | { readonly kind: 'text'; readonly text: string; readonly quoted: boolean };

export type FieldToken = Extract<Token, { kind: 'field' }>;

/** Splits a pattern into runs of one letter, quoted text and single characters. Gives nothing for an open quote. */
export function tokenize(pattern: string): Token[] | undefined {
  const tokens: Token[] = [];
  for (const [text, letter, quoted] of pattern.matchAll(/([A-Za-z])\1*|'((?:[^']|'')*)'|./gs)) {
    if (text === "'") return undefined;
    if (letter) tokens.push({ kind: 'field', letter, count: text.length });
    else if (quoted === undefined) tokens.push({ kind: 'text', text, quoted: false });
    else tokens.push({ kind: 'text', text: quoted.replaceAll("''", "'") || "'", quoted: true });
  }
  return tokens;
}

/** Whether the token is this character, outside quotes. */
export function isMark(token: Token, mark: string): boolean {
  return token.kind === 'text' && !token.quoted && token.text === mark;
}
