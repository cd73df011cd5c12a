const QUOTED_OR_COMMENT =
  /'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|`[^`]*`|\/\*.*?\*\/|--[^\n]*|(?<![\w$])(\$(?:[a-zA-Z_]\w*)?\$).*?\1/gs;

/** The text with comments blanked and each string reduced to `?`, so that patterns see only the statement's shape. */
export function sqlOutline(sql: string): string {
  const outline = sql.replace(QUOTED_OR_COMMENT, (token) => {
    if (token.startsWith('`')) return token.slice(1, -1).replace(/[^\w.]/g, '_');
    return token.startsWith('-') || token.startsWith('/') ? ' ' : '?';
  });
  return outline.trim();
}
