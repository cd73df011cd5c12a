import { SqlError } from '../../errors/sql-error.ts';
import { type ParseOptions, syntaxSettings } from './syntax-settings.ts';
import { Lexer } from './tokens/lexer.ts';
import { isName, type Token } from './tokens/token.ts';

interface Marker {
  readonly reference: string | number;
  readonly start: number;
  readonly end: number;
}

/**
 * Writes the values of parameters into the text, so that they can stand where the grammar wants a literal, as in
 * `COMMENT :c`, `DECIMAL(?)` and `IDENTIFIER(:name)`. A marker for which `constantOf` gives nothing stays a marker.
 */
export function inlineParameters(
  sql: string,
  options: ParseOptions,
  constantOf: (reference: string | number) => string | number | undefined,
): string {
  const lexer = new Lexer(sql);
  const markers = findMarkers(lexer.readToSemicolon(syntaxSettings(options)));
  if (new Set(markers.map(({ reference }) => typeof reference)).size > 1) throw mixedParameters();
  let text = '';
  let copied = 0;
  for (const { reference, start, end } of markers) {
    text += lexer.source.slice(copied, start) + spell(reference, constantOf(reference));
    copied = end;
  }
  return text + lexer.source.slice(copied);
}

export function mixedParameters(position?: number): SqlError {
  const sentence = 'A statement can have named or positional parameters, not both.';
  return new SqlError('INVALID_QUERY_MIXED_QUERY_PARAMETERS', sentence, { position });
}

function findMarkers(tokens: readonly Token[]): Marker[] {
  const markers: Marker[] = [];
  let questionMarks = 0;
  for (const [index, { kind, text, key, start, end }] of tokens.entries()) {
    if (kind === 'marker' && text === '?') markers.push({ reference: questionMarks++, start, end });
    const name = tokens[index + 1];
    if (key === ':' && name.kind === 'word' && name.start === end && !endsOperandAt(tokens[index - 1], start)) {
      markers.push({ reference: name.text, start, end: name.end });
    }
  }
  return markers;
}

/** A colon that touches an operand belongs to a variant path or to a struct's field. */
function endsOperandAt(token: Token | undefined, offset: number): boolean {
  return token?.end === offset && (isName(token) || token.key === ')' || token.key === ']');
}

/** The spaces keep a value from running into its neighbours: `1-?` with -5 must not start a comment. */
function spell(reference: string | number, constant: string | number | undefined): string {
  if (constant === undefined) return typeof reference === 'string' ? `:${reference}` : `$${reference + 1} `;
  if (typeof constant === 'number') return ` ${constant} `;
  // E'…' reads the same under every setting, and an escaped $ cannot start a variable.
  const escaped = constant.replace(/['\\]/g, '\\$&').replaceAll('$', '\\x24');
  return escaped === constant ? ` '${constant}' ` : ` E'${escaped}' `;
}
