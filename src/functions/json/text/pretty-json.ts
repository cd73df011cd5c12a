const STRING_OR_PUNCTUATION = /"[^"\\]*(?:\\.[^"\\]*)*"|\{\}|\[\]|[{}[\],:]/g;

/** Lays compact JSON out as Spark does: each field on its own line, and the elements of an array side by side. */
export function prettyJson(compact: string): string {
  const open: string[] = [];
  const newLine = (): string => `\n${'  '.repeat(open.filter((bracket) => bracket === '{').length)}`;
  return compact.replace(STRING_OR_PUNCTUATION, (token) => {
    const gap = (): string => (open.at(-1) === '{' ? newLine() : ' ');
    switch (token) {
      case '{}':
      case '[]':
        return `${token[0]} ${token[1]}`;
      case '{':
      case '[':
        open.push(token);
        return token + gap();
      case '}':
      case ']':
        return (open.pop() === '{' ? newLine() : ' ') + token;
      case ',':
        return token + gap();
      case ':':
        return ' : ';
      default:
        return token;
    }
  });
}
