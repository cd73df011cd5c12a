import type { Token } from './token.ts';

/** Folds each `IDENTIFIER('a' 'b')` into one token, which then stands wherever a name may. */
export function foldNameLiterals(tokens: readonly Token[]): Token[] {
  const folded: Token[] = [];
  for (let index = 0; index < tokens.length; index++) {
    const closing = endOfNameLiteral(tokens, index);
    if (closing === undefined) {
      folded.push(tokens[index]);
      continue;
    }
    const strings = tokens.slice(index + 2, closing);
    const text = strings.map((token) => token.text).join('');
    folded.push({ kind: 'nameLiteral', text, key: '', start: tokens[index].start, end: tokens[closing].end });
    index = closing;
  }
  return folded;
}

function endOfNameLiteral(tokens: readonly Token[], start: number): number | undefined {
  if (tokens[start].key !== 'IDENTIFIER' || tokens[start + 1].key !== '(') return undefined;
  let index = start + 2;
  while (tokens[index].kind === 'string') index++;
  return index > start + 2 && tokens[index].key === ')' ? index : undefined;
}
