/** As Spark writes it. */
const MASK = '*********(redacted)';
/** Hiding a shorter value wherever it occurs would garble a message. */
const SHORTEST_ECHO = 4;

const SECRET_WORD =
  /secret|passw(?:or)?d|passphrase|token|credential|(?:access|account|api|private|encryption)[._-]?key/i;
const PASSWORD_IN_URL = /:\/\/[^\s/:@]*:[^\s/@]+@/;
/** The second argument of these is a key. */
const CIPHER = /aes_(?:en|de)crypt/i;

/** A comment, a quoted text, a name, spaces, or any other character. A quote that is never closed runs to the end. */
const SQL_TOKEN =
  /--[^\n]*|\/\*.*?(?:\*\/|$)|(\$\w*\$).*?(?:\1|$)|'(?:[^'\\]+|\\.?|'')*'?|"(?:[^"\\]+|\\.?|"")*"?|`[^`]*`?|\w[\w.-]*|\s+|./gs;
const OPENING = /^(?:['"]|\$\w*\$|--|\/\*)/;
const COMMENT = /^(?:--|\/\*)/;
const NAME = /^(['"`]?)[\w.-]+\1$/;
/** What may stand between a name and its value, a string's prefix included. */
const CONNECTIVE = /^(?:\s+|[=>,]|to|default|string|[erx])$/i;
/** A statement of a script may start after these. */
const BEFORE_STATEMENT = /^(?:;|begin|then|else|do|loop|repeat)$/i;

interface Span {
  readonly start: number;
  readonly end: number;
}

export function isSecretName(name: string): boolean {
  return SECRET_WORD.test(name);
}

export function holdsPassword(url: string): boolean {
  return PASSWORD_IN_URL.test(url);
}

/** Hides the secrets in `text`, which is SQL or, with `name`, the value of that option or setting. */
export function maskSecrets(text: string, name?: string): string {
  if (name !== undefined) return isSecretName(name) || mentionsSecret(text) ? MASK : text;
  let masked = '';
  let copiedTo = 0;
  for (const { start, end } of secretSpans(text)) {
    masked += text.slice(copiedTo, start) + MASK;
    copiedTo = end;
  }
  return masked + text.slice(copiedTo);
}

/** Hides the secrets of `sql` where `text`, such as its plan or its error, repeats them. */
export function maskEchoes(text: string, sql: string): string {
  const secrets = new Set(secretSpans(sql).map(({ start, end }) => sql.slice(start, end)));
  const longestFirst = [...secrets].sort((left, right) => right.length - left.length);
  return longestFirst
    .filter((secret) => secret.length >= SHORTEST_ECHO)
    .reduce((masked, secret) => masked.replaceAll(secret, MASK), text);
}

function mentionsSecret(text: string): boolean {
  return SECRET_WORD.test(text) || holdsPassword(text) || CIPHER.test(text);
}

/** Works on tokens, since the text may be in either dialect, cut short, or not valid at all. */
function secretSpans(sql: string): Span[] {
  if (!mentionsSecret(sql)) return [];
  const finder = new SecretFinder();
  for (const match of sql.matchAll(SQL_TOKEN)) finder.take(match[0], match.index);
  return finder.spans;
}

class SecretFinder {
  readonly spans: Span[] = [];
  private previous = ';';
  private followsSecretName = false;
  private setStage: 'none' | 'name' | 'value' = 'none';
  private depth = 0;
  private cipherCall: { readonly depth: number; commas: number } | undefined;

  take(token: string, start: number): void {
    const end = start + token.length;
    if (token === ';') this.setStage = 'none';
    if (this.setStage === 'value') {
      this.spans.push({ start: this.spans.pop()?.start ?? start, end });
    } else if (COMMENT.test(token)) {
      if (mentionsSecret(token)) this.spans.push(contentOf(token, start));
    } else if (CONNECTIVE.test(token)) {
      if (token === ',' && this.cipherCall?.depth === this.depth) this.cipherCall.commas++;
    } else if (this.followsSecretName && this.setStage === 'name') {
      // The value of SET needs no quotes, and runs to the end of the statement.
      this.spans.push({ start, end });
      this.setStage = 'value';
    } else {
      if (this.isSecret(token)) this.spans.push(contentOf(token, start));
      this.advance(token);
    }
  }

  /** A string that mentions a secret and is more than a name may be a connection's URL, or an inner statement. */
  private isSecret(token: string): boolean {
    if (!OPENING.test(token)) return token.startsWith('`') && holdsPassword(token);
    const isKey = this.cipherCall !== undefined && (this.cipherCall.commas === 1 || /^key$/i.test(this.previous));
    return this.followsSecretName || isKey || (!NAME.test(token) && mentionsSecret(token));
  }

  private advance(token: string): void {
    if (token === '(') this.depth++;
    if (token === '(' && CIPHER.test(this.previous)) this.cipherCall ??= { depth: this.depth, commas: 0 };
    if (token === ')' && this.cipherCall?.depth === this.depth--) this.cipherCall = undefined;
    if (token.toLowerCase() === 'set' && BEFORE_STATEMENT.test(this.previous)) this.setStage = 'name';
    const wasValue = this.followsSecretName && OPENING.test(token);
    this.followsSecretName = !wasValue && NAME.test(token) && isSecretName(token);
    this.previous = token;
  }
}

/** A token without its quotes. */
function contentOf(token: string, start: number): Span {
  const opening = OPENING.exec(token)?.[0] ?? '`';
  const closing = opening === '/*' ? '*/' : opening;
  const isClosed = token.length >= opening.length + closing.length && token.endsWith(closing);
  return { start: start + opening.length, end: start + token.length - (isClosed ? closing.length : 0) };
}
